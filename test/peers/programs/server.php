<?php
// Serves the kennel, and at /depot a page. PHP writes an object that occurs twice once, and refers to it.
class Kennel
{
    function find($name, $limit)
    {
        if ($limit < 0) throw new SoapFault("Client", "No such dog", null, (object) ["name" => $name], "Unknown");
        $dog = (object) ["name" => $name, "age" => 4];
        if ($limit == 0) $dog->pups = [$dog];
        return array_fill(0, max($limit, 1), $dog);
    }

    function publish($page)
    {
        $shared = (object) ["title" => $page->title];
        $rows = [["id" => 1], ["id" => 2]];
        $page->any = ["rows" => $rows, "sparse" => [7 => null], "mixed" => [1.5, "a", true], "twice" => [$shared, $shared]];
        return $page;
    }

    function transpose($grid)
    {
        return array_map(null, ...$grid);
    }

    function feed($dogs)
    {
        if (!$dogs) {
            // Counts the calls of a session.
            session_start();
            return (string) ($_SESSION["calls"] = ($_SESSION["calls"] ?? 0) + 1);
        }
        return implode(",", array_map(fn($dog) => $dog->name . ($dog->badge ?? ""), $dogs));
    }
}

$version = $_SERVER["REQUEST_URI"] == "/12" ? SOAP_1_2 : SOAP_1_1;
$wsdl = $_SERVER["REQUEST_URI"] == "/depot" ? "depot" : "kennel";
$server = new SoapServer(__DIR__ . "/../../soap/wsdl/$wsdl.wsdl", ["soap_version" => $version, "cache_wsdl" => WSDL_CACHE_NONE]);
$server->setClass("Kennel");
$server->handle();
