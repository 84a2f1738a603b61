<?php
// Calls the kennel and the shop at two URLs in one version of SOAP, and prints the outcomes as JSON.
[, $version, $kennelUrl, $shopUrl] = $argv;
$connect = fn($url) => new SoapClient("$url?wsdl", [
    "location" => $url,
    "soap_version" => $version == "1.2" ? SOAP_1_2 : SOAP_1_1,
    "cache_wsdl" => WSDL_CACHE_NONE,
    "features" => SOAP_SINGLE_ELEMENT_ARRAYS,
]);
[$kennel, $shop] = [$connect($kennelUrl), $connect($shopUrl)];
$shop->__setSoapHeaders(new SoapHeader("urn:shop", "Session", ["token" => "t"], true));
$rex = (object) ["name" => "Rex", "age" => 4];

$outcomes = [
    "find" => $kennel->find("Rex", 1),
    "feed" => $kennel->feed([$rex, $rex]),
    "transpose" => $kennel->transpose([[1, 2, 3], [4, 5, 6]]),
    "order" => $shop->__soapCall("GetOrder", [["id" => 7]], null, null, $headers),
    "headers" => $headers,
];
try {
    $shop->GetOrder(["id" => 0]);
} catch (SoapFault $fault) {
    $outcomes["fault"] = [$fault->getMessage(), $fault->detail];
}
echo json_encode($outcomes);
