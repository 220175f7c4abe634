package org.beacon112.it.lis;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringReader;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathFactory;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Instance;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

/** HELD as a provider and a PSAP speak it. Answers are read with the JDK's parser, and not with ours. */
public final class Held {
    private Held() {}

    /** @param rest the elements after the device */
    public static String request(String uri, String rest) {
        return "<locationRequest xmlns='urn:ietf:params:xml:ns:geopriv:held'>"
                + "<device xmlns='urn:ietf:params:xml:ns:geopriv:held:id'><uri>" + uri + "</uri></device>" + rest
                + "</locationRequest>";
    }

    /** A network's location, such as {@code WireLess}, as a push holds it. */
    public static String presence(String source, String position, int radius) {
        return App.circle(position, radius)
                .replaceFirst("<\\?xml.*?>", "")
                .replaceFirst("(tuple id=.)[^\"']*", "$1" + source);
    }

    /** Returns the location URI. */
    public static String push(Instance node, String uri, String source, String position, int radius) {
        return values(
                        node.as("provider").post("/locationUpdate", request(uri, presence(source, position, radius))),
                        "locationURI")
                .get(0);
    }

    public static Api.Answer query(Instance node, String uri) {
        return node.as("psap").post("/location", request(uri, ""));
    }

    /** The texts of the elements with that local name. */
    public static List<String> values(Api.Answer answer, String name) {
        assertThat(answer.status()).as(answer.body()).isEqualTo(200);
        return select(answer.body(), "//*[local-name()='" + name + "']");
    }

    static List<String> select(String xml, String path) {
        try {
            NodeList nodes = (NodeList) XPathFactory.newInstance()
                    .newXPath()
                    .evaluate(
                            path,
                            DocumentBuilderFactory.newDefaultNSInstance()
                                    .newDocumentBuilder()
                                    .parse(new InputSource(new StringReader(xml))),
                            XPathConstants.NODESET);
            return IntStream.range(0, nodes.getLength())
                    .mapToObj(i -> nodes.item(i).getTextContent().strip())
                    .toList();
        } catch (Exception e) {
            throw new AssertionError(xml, e);
        }
    }

    /** Empty unless the answer is an error. */
    static List<String> error(Api.Answer answer) {
        assertThat(answer.status()).as(answer.body()).isEqualTo(200);
        return select(answer.body(), "/*[local-name()='error']/@code");
    }
}
