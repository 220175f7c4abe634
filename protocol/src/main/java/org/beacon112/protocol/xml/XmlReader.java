package org.beacon112.protocol.xml;

import com.ctc.wstx.stax.WstxInputFactory;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.codehaus.stax2.XMLInputFactory2;
import org.jspecify.annotations.Nullable;

/** Reads a document into a tree. It reads no DTD, resolves no entity and fetches nothing. Thread-safe. */
public final class XmlReader {
    public static final int MAX_BYTES = 1024 * 1024;
    public static final int MAX_DEPTH = 64;

    private static final Pattern NOT_A_CHARACTER_REFERENCE =
            Pattern.compile("&(?!(?:amp|lt|gt|quot|apos|#\\d{1,7}|#x\\p{XDigit}{1,6});)");
    private static final Pattern CONTROL_CHARACTER = Pattern.compile("[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F]");
    private static final XMLInputFactory FACTORY = factory();

    private final Deque<OpenElement> open = new ArrayDeque<>();

    private final boolean strict;

    private XmlReader(boolean strict) {
        this.strict = strict;
    }

    /** The root element of a well-formed document. What follows the root is ignored. */
    public static XmlElement read(byte[] document) throws XmlException {
        return new XmlReader(false).parse(text(document));
    }

    /** As {@link #read}, but a DOCTYPE is refused, and so is text or an element after the root. */
    public static XmlElement readStrictly(byte[] document) throws XmlException {
        return new XmlReader(true).parse(text(document));
    }

    /**
     * What can be read of a damaged document: a stray {@code &} is text, control characters are blanks, and the
     * elements that were complete before a fault are kept.
     */
    public static XmlElement salvage(byte[] document) throws XmlException {
        String text = NOT_A_CHARACTER_REFERENCE.matcher(text(document)).replaceAll("&amp;");
        XmlReader reader = new XmlReader(false);
        try {
            return reader.parse(CONTROL_CHARACTER.matcher(text).replaceAll(" "));
        } catch (XmlException fault) {
            return reader.closeOpenElements().orElseThrow(() -> fault);
        }
    }

    private static String text(byte[] document) throws XmlException {
        if (document.length > MAX_BYTES) {
            throw new XmlException("the document is larger than the limit of " + MAX_BYTES + " bytes");
        }
        String text = XmlText.decode(document);
        if (text.isBlank()) {
            throw new XmlException("the document is empty");
        }
        return text;
    }

    private XmlElement parse(String text) throws XmlException {
        try {
            XMLStreamReader in = FACTORY.createXMLStreamReader(new StringReader(text));
            try {
                XmlElement root = root(in);
                while (strict && in.hasNext()) {
                    in.next();
                }
                return root;
            } finally {
                in.close();
            }
        } catch (XMLStreamException e) {
            // The parser's own message may quote a location, and ours may be logged.
            String line =
                    e.getLocation() == null ? "" : " at line " + e.getLocation().getLineNumber();
            String inside = open.isEmpty() ? "" : ", inside <" + open.element().name + ">";
            throw new XmlException("the document is not well-formed XML" + line + inside);
        }
    }

    private XmlElement root(XMLStreamReader in) throws XMLStreamException, XmlException {
        while (in.hasNext()) {
            int event = in.next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                if (open.size() == MAX_DEPTH) {
                    throw new XmlException("elements are nested deeper than the limit of " + MAX_DEPTH);
                }
                open.push(new OpenElement(in));
            } else if (event == XMLStreamConstants.END_ELEMENT) {
                XmlElement element = open.pop().close();
                if (open.isEmpty()) {
                    return element;
                }
                open.element().children.add(element);
            } else if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
                open.element().addText(in);
            } else if (event == XMLStreamConstants.DTD && strict) {
                throw new XmlException("the document has a DOCTYPE, and entity declarations are not accepted");
            } else if (event == XMLStreamConstants.ENTITY_REFERENCE) {
                throw new XmlException("the document refers to an entity, and entities are not resolved");
            }
        }
        throw new XmlException("the document has no root element");
    }

    private Optional<XmlElement> closeOpenElements() {
        XmlElement inner = null;
        for (OpenElement element : open) {
            // Text that was cut off could be half a coordinate.
            element.text = null;
            if (inner != null) {
                element.children.add(inner);
            }
            inner = element.close();
        }
        return Optional.ofNullable(inner);
    }

    private static XMLInputFactory factory() {
        XMLInputFactory factory = new WstxInputFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLInputFactory.IS_REPLACING_ENTITY_REFERENCES, false);
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        factory.setProperty(XMLInputFactory2.P_LAZY_PARSING, false);
        return factory;
    }

    private static final class OpenElement {
        final String name;
        final Map<String, String> attributes;
        final List<XmlElement> children = new ArrayList<>();

        @Nullable
        StringBuilder text;

        OpenElement(XMLStreamReader in) {
            name = withoutPrefix(in.getLocalName());
            attributes = in.getAttributeCount() == 0 ? Map.of() : attributes(in);
        }

        private static Map<String, String> attributes(XMLStreamReader in) {
            Map<String, String> attributes = new HashMap<>(4);
            for (int i = 0; i < in.getAttributeCount(); i++) {
                String attribute = in.getAttributeLocalName(i);
                if (!attribute.startsWith("xmlns")) {
                    attributes.putIfAbsent(withoutPrefix(attribute), in.getAttributeValue(i));
                }
            }
            return attributes;
        }

        void addText(XMLStreamReader in) {
            if (text != null) {
                text.append(in.getText());
            } else if (!in.isWhiteSpace()) {
                text = new StringBuilder(in.getText());
            }
        }

        XmlElement close() {
            return new XmlElement(
                    name, attributes, text == null ? "" : text.toString().strip(), children);
        }

        private static String withoutPrefix(String name) {
            return name.substring(name.indexOf(':') + 1);
        }
    }
}
