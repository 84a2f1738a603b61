/* A gSOAP service that verifies a UsernameToken, and answers with one value that two members share. */
#include "wsseapi.h"
#include "Vault.nsmap"

int ns__open(struct soap *soap, int number, struct ns__openResponse *response) {
  static struct ns__Key key;
  const char *username = soap_wsse_get_Username(soap);
  int refused = !username || soap_wsse_verify_Timestamp(soap) || soap_wsse_verify_Password(soap, "pä<ss&word");
  if (refused) return soap->error;
  soap_wsse_delete_Security(soap);
  soap_wsse_add_Timestamp(soap, NULL, 60);
  key.number = number;
  response->keys.first = response->keys.second = &key;
  return SOAP_OK;
}

int main(void) {
  struct soap *soap = soap_new1(SOAP_C_UTFSTRING);
  struct sockaddr_in address;
  socklen_t length = sizeof address;
  soap_register_plugin(soap, soap_wsse);
  if (!soap_valid_socket(soap_bind(soap, "127.0.0.1", 0, 10))) return 1;
  getsockname(soap->master, (struct sockaddr *)&address, &length);
  printf("http://127.0.0.1:%d\n", ntohs(address.sin_port));
  fflush(stdout);
  while (soap_valid_socket(soap_accept(soap))) {
    soap_serve(soap);
    soap_end(soap);
  }
  return 1;
}
