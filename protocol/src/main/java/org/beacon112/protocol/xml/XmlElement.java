package org.beacon112.protocol.xml;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * An element as received. Names are local names, matched in any letter case: senders get prefixes and namespaces
 * wrong too often for either to decide what an element means.
 *
 * @param text the element's own text, without leading and trailing white space
 */
public record XmlElement(String name, Map<String, String> attributes, String text, List<XmlElement> children) {
    public XmlElement {
        attributes = Map.copyOf(attributes);
        children = List.copyOf(children);
    }

    public static XmlElement of(String name, String text) {
        return new XmlElement(name, Map.of(), text, List.of());
    }

    public static XmlElement of(String name, List<XmlElement> children) {
        return new XmlElement(name, Map.of(), "", children);
    }

    public boolean is(String localName) {
        return name.equalsIgnoreCase(localName);
    }

    /** This element's name as the list spells it. */
    public Optional<String> among(List<String> localNames) {
        for (int i = 0; i < localNames.size(); i++) {
            if (is(localNames.get(i))) {
                return Optional.of(localNames.get(i));
            }
        }
        return Optional.empty();
    }

    public Optional<String> attribute(String localName) {
        for (Map.Entry<String, String> attribute : attributes.entrySet()) {
            if (attribute.getKey().equalsIgnoreCase(localName)) {
                return Optional.of(attribute.getValue().strip());
            }
        }
        return Optional.empty();
    }

    public Optional<XmlElement> child(String localName) {
        for (int i = 0; i < children.size(); i++) {
            if (children.get(i).is(localName)) {
                return Optional.of(children.get(i));
            }
        }
        return Optional.empty();
    }

    public List<XmlElement> children(String localName) {
        List<XmlElement> named = new ArrayList<>(children);
        named.removeIf(child -> !child.is(localName));
        return Collections.unmodifiableList(named);
    }

    /** The first element of that name at any depth, this one included. */
    public Optional<XmlElement> find(String localName) {
        Optional<XmlElement> found = is(localName) ? Optional.of(this) : Optional.empty();
        for (int i = 0; found.isEmpty() && i < children.size(); i++) {
            found = children.get(i).find(localName);
        }
        return found;
    }

    /** The outermost matching elements at any depth, this one included, in document order. */
    public List<XmlElement> findAll(Predicate<XmlElement> wanted) {
        List<XmlElement> found = new ArrayList<>();
        collect(wanted, found);
        return found;
    }

    private void collect(Predicate<XmlElement> wanted, List<XmlElement> found) {
        if (wanted.test(this)) {
            found.add(this);
        } else {
            for (int i = 0; i < children.size(); i++) {
                children.get(i).collect(wanted, found);
            }
        }
    }
}
