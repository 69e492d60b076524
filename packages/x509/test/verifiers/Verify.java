// Prints "ok", or why not, for each PATH.chain against PATH.root.
import java.io.FileInputStream;
import java.security.cert.*;
import java.util.*;

public class Verify {
  public static void main(String[] paths) throws Exception {
    var factory = CertificateFactory.getInstance("X.509");
    for (String path : paths) {
      try {
        var chain = new ArrayList<>(factory.generateCertificates(new FileInputStream(path + ".chain")));
        var root = (X509Certificate) factory.generateCertificate(new FileInputStream(path + ".root"));
        var parameters = new PKIXParameters(Set.of(new TrustAnchor(root, null)));
        parameters.setRevocationEnabled(false);
        CertPathValidator.getInstance("PKIX").validate(factory.generateCertPath(chain), parameters);
        System.out.println("ok");
      } catch (Exception error) {
        System.out.println(error.toString().replace('\n', ' '));
      }
    }
  }
}
