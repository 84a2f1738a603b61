<?php
// Serves the kennel. PHP writes an object that occurs twice once, and refers to it.
class Kennel
{
    function find($name, $limit)
    {
        if ($limit < 0) throw new SoapFault("Client", "No such dog", null, (object) ["name" => $name], "Unknown");
        $dog = (object) ["name" => $name, "age" => 4];
        if ($limit == 0) $dog->pups = [$dog];
        return array_fill(0, max($limit, 1), $dog);
    }

    function transpose($grid)
    {
        return array_map(null, ...$grid);
    }

    function feed($dogs)
    {
        return implode(",", array_map(fn($dog) => $dog->name . ($dog->badge ?? ""), $dogs));
    }
}

$version = $_SERVER["REQUEST_URI"] == "/12" ? SOAP_1_2 : SOAP_1_1;
$server = new SoapServer(__DIR__ . "/../../soap/wsdl/kennel.wsdl", ["soap_version" => $version, "cache_wsdl" => WSDL_CACHE_NONE]);
$server->setClass("Kennel");
$server->handle();
