<?php
// Calls the till, knowing only its address.
$till = new SoapClient($argv[1], ["cache_wsdl" => WSDL_CACHE_NONE]);
echo $till->total(["lines" => [["sku" => "tea"], ["sku" => "tea"]]])->skus, "\n";
try {
    $till->total([]);
} catch (SoapFault $fault) {
    echo $fault->detail->Empty->advice, "\n";
}
