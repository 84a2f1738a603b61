/* A gSOAP service that verifies a UsernameToken, and answers with one value that two members share.
   Given a file with its key and certificate, and one with the certificate to trust, it also verifies and signs. */
#include "wsseapi.h"
#include "Vault.nsmap"

static EVP_PKEY *private_key;
static X509 *certificate;

int ns__open(struct soap *soap, int number, struct ns__openResponse *response) {
  static struct ns__Key key;
  const char *username = soap_wsse_get_Username(soap);
  int refused = !username || soap_wsse_verify_Timestamp(soap) || soap_wsse_verify_Password(soap, "pä<ss&word");
  if (refused || (private_key && soap_wsse_verify_body(soap))) return soap->error;
  soap_wsse_delete_Security(soap);
  soap_wsse_add_Timestamp(soap, "Time", 60);
  if (private_key) {
    soap_wsse_set_InclusiveNamespaces(soap, "ns");
    soap_wsse_add_BinarySecurityTokenX509(soap, "Token", certificate);
    soap_wsse_add_KeyInfo_SecurityTokenReferenceX509(soap, "#Token");
    soap_wsse_sign_body(soap, SOAP_SMD_SIGN_RSA_SHA256, private_key, 0);
  }
  key.number = number;
  response->keys.first = response->keys.second = &key;
  return SOAP_OK;
}

int main(int count, char **arguments) {
  struct soap *soap = soap_new1(SOAP_C_UTFSTRING);
  struct sockaddr_in address;
  socklen_t length = sizeof address;
  soap_register_plugin(soap, soap_wsse);
  if (count > 2) {
    FILE *file = fopen(arguments[1], "r");
    private_key = PEM_read_PrivateKey(file, NULL, NULL, NULL);
    certificate = PEM_read_X509(file, NULL, NULL, NULL);
    soap->cafile = arguments[2];
    soap_set_omode(soap, SOAP_XML_CANONICAL);
  }
  if (!soap_valid_socket(soap_bind(soap, "127.0.0.1", 0, 10))) return 1;
  getsockname(soap->master, (struct sockaddr *)&address, &length);
  printf("http://127.0.0.1:%d\n", ntohs(address.sin_port));
  fflush(stdout);
  while (soap_valid_socket(soap_accept(soap))) {
    if (private_key) soap_wsse_verify_auto(soap, SOAP_SMD_NONE, NULL, 0);
    soap_serve(soap);
    soap_end(soap);
  }
  return 1;
}
