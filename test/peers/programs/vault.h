//gsoap ns service name: Vault
//gsoap ns service namespace: urn:vault
//gsoap ns service style: rpc
//gsoap ns service encoding: encoded
#import "wsse.h"

struct ns__Key { int number; };
struct ns__Keys { struct ns__Key *first; struct ns__Key *second; };

int ns__open(int number, struct ns__openResponse { struct ns__Keys keys; } *response);
