import com.sun.net.httpserver.HttpServer;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import javax.activation.DataHandler;
import javax.annotation.Resource;
import javax.jws.*;
import javax.jws.soap.SOAPBinding;
import javax.xml.bind.annotation.*;
import javax.xml.ws.*;
import javax.xml.ws.handler.MessageContext;
import javax.xml.ws.soap.Addressing;
import javax.xml.ws.soap.MTOM;

/** Services of JAX-WS. Debian's build cannot make wrapper and fault beans, so they are written out. */
public class Peer {
  static final String NS = "urn:peer";

  @XmlRootElement(name = "split", namespace = NS)
  public static class Split {
    public String text;
    public long serial;
  }

  @XmlRootElement(name = "splitResponse", namespace = NS)
  public static class SplitResponse {
    @XmlElement(name = "word") public List<String> word;
  }

  @XmlRootElement(name = "Refusal", namespace = NS)
  public static class Refusal {
    public int length;
  }

  @WebFault(name = "Refusal", targetNamespace = NS, faultBean = "Peer$Refusal")
  public static class Refused extends Exception {
    private final Refusal info;

    public Refused(String message, Refusal info) {
      super(message);
      this.info = info;
    }

    public Refusal getFaultInfo() {
      return info;
    }
  }

  public static class Parcel {
    public byte[] data;
  }

  @WebService(targetNamespace = NS, portName = "Words")
  public static class Words {
    private volatile String noted = "";

    @WebResult(name = "word")
    @RequestWrapper(className = "Peer$Split")
    @ResponseWrapper(className = "Peer$SplitResponse")
    public List<String> split(
        @WebParam(name = "text") String text,
        @WebParam(name = "serial") long serial,
        @WebParam(name = "ticket", header = true, mode = WebParam.Mode.INOUT) Holder<String> ticket)
        throws Refused {
      if (text.isEmpty()) throw new Refused("Nothing to split", new Refusal());
      ticket.value += "/" + serial;
      return List.of(text.split(" "));
    }

    @Oneway
    @SOAPBinding(parameterStyle = SOAPBinding.ParameterStyle.BARE)
    public void note(@WebParam(name = "note") String note) {
      noted = note;
    }

    @SOAPBinding(parameterStyle = SOAPBinding.ParameterStyle.BARE)
    public String recall(@WebParam(name = "recall") String prefix) {
      return prefix + noted;
    }
  }

  @WebService(targetNamespace = NS, portName = "Sums")
  @SOAPBinding(style = SOAPBinding.Style.RPC)
  public static class Sums {
    public int add(@WebParam(name = "a") int a, @WebParam(name = "b") int b) {
      return a + b;
    }
  }

  @WebService(targetNamespace = NS, portName = "Parcels")
  @BindingType(javax.xml.ws.soap.SOAPBinding.SOAP12HTTP_BINDING)
  @SOAPBinding(parameterStyle = SOAPBinding.ParameterStyle.BARE)
  @Addressing(required = true)
  @MTOM
  public static class Parcels {
    public Parcel invert(@WebParam(name = "invert") Parcel parcel) throws Refused {
      if (parcel.data.length == 1) {
        Refusal refusal = new Refusal();
        refusal.length = 1;
        throw new Refused("Too short", refusal);
      }
      for (int i = 0; i < parcel.data.length; i++) parcel.data[i] ^= -1;
      return parcel;
    }
  }

  public static class Claim {
    @XmlAttachmentRef public DataHandler form;
    public String seen;
  }

  /** SOAP with Attachments: one by a swaRef, which comes back, and another beside it. */
  @WebService(targetNamespace = NS, portName = "Claims")
  @SOAPBinding(parameterStyle = SOAPBinding.ParameterStyle.BARE)
  public static class Claims {
    @Resource WebServiceContext context;

    @SuppressWarnings("unchecked")
    public Claim file(@WebParam(name = "file") Claim claim) {
      MessageContext message = context.getMessageContext();
      var received = (Map<String, DataHandler>) message.get(MessageContext.INBOUND_MESSAGE_ATTACHMENTS);
      claim.seen = claim.form.getContentType() + " " + received.get("photo@shop").getContentType();
      return claim;
    }
  }

  public static void main(String[] args) throws Exception {
    HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    Endpoint.create(new Words()).publish(server.createContext("/words"));
    Endpoint.create(new Sums()).publish(server.createContext("/sums"));
    Endpoint.create(new Parcels()).publish(server.createContext("/parcels"));
    Endpoint.create(new Claims()).publish(server.createContext("/claims"));
    // Until now a failure ends the process, which tells the tests.
    server.start();
    System.out.println("http://127.0.0.1:" + server.getAddress().getPort());
  }
}
