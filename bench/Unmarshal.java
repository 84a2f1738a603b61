import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.xml.XMLConstants;
import javax.xml.bind.JAXBContext;
import javax.xml.bind.Unmarshaller;
import javax.xml.validation.SchemaFactory;

/** Reads and validates a document once for each line of its input, and answers with a line. Arguments: packages, schema, document. */
public class Unmarshal {
  public static void main(String[] args) throws Exception {
    Unmarshaller unmarshaller = JAXBContext.newInstance(args[0]).createUnmarshaller();
    unmarshaller.setSchema(SchemaFactory.newInstance(XMLConstants.W3C_XML_SCHEMA_NS_URI).newSchema(new File(args[1])));
    byte[] document = Files.readAllBytes(Path.of(args[2]));
    BufferedReader requests = new BufferedReader(new InputStreamReader(System.in));
    while (requests.readLine() != null) {
      System.out.println(unmarshaller.unmarshal(new ByteArrayInputStream(document)).getClass());
    }
  }
}
