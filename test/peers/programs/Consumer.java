import goods.Line;
import till.*;

/** Calls the till through the classes that wsimport made of its WSDL. */
public class Consumer {
  public static void main(String[] arguments) throws Exception {
    Till till = new TillService().getTill();
    Line line = new Line();
    line.setSku("tea");
    System.out.println(till.total(java.util.List.of(line, line), null));
    try {
      till.total(java.util.List.of(), null);
    } catch (Empty_Exception fault) {
      System.out.println(fault.getFaultInfo().getAdvice());
    }
  }
}
