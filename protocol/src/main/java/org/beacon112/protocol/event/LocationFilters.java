package org.beacon112.protocol.event;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.beacon112.protocol.location.Gml;
import org.beacon112.protocol.location.Shape;
import org.beacon112.protocol.xml.XmlElement;
import org.beacon112.protocol.xml.XmlException;

/** The filters of one presence subscription (RFC 4661, as RFC 6447 profiles it). Immutable. */
public final class LocationFilters {
    public static final LocationFilters NONE = new LocationFilters(Map.of());

    private static final int MAX_FILTERS = 16;
    private static final int MAX_CONDITIONS = 32;
    private static final Pattern ELEMENT = Pattern.compile("//(?:[\\w.-]+:)?([\\w.-]+)");

    /**
     * @param triggers any one fires when all of its conditions do
     * @param only the location types that alone may be sent; empty for all
     */
    private record Filter(boolean enabled, List<List<Trigger>> triggers, Set<String> only) {}

    private final Map<String, Filter> byId;

    private LocationFilters(Map<String, Filter> byId) {
        this.byId = byId;
    }

    /**
     * A filter stays until one with its id replaces, disables or removes it (RFC 4660, 3.3.3).
     *
     * @throws EventException 488, for what is not understood (RFC 4660, 5.4)
     */
    public LocationFilters with(XmlElement filterSet) throws EventException {
        Map<String, Filter> changed = new HashMap<>(byId);
        for (XmlElement element : filterSet.children("filter")) {
            String id = element.attribute("id").orElseThrow(() -> refusal("A filter has no id"));
            Filter before = changed.remove(id);
            boolean enabled = flag(element, "enabled", true);
            if (!flag(element, "remove", false)) {
                changed.put(
                        id,
                        element.children().isEmpty() && before != null
                                ? new Filter(enabled, before.triggers(), before.only())
                                : new Filter(enabled, triggers(element), only(element)));
            }
        }
        if (changed.size() > MAX_FILTERS) {
            throw refusal("A subscription may have " + MAX_FILTERS + " filters");
        }
        return new LocationFilters(changed);
    }

    /** A first location always passes. So does any where no filter has a trigger. */
    public boolean pass(Sighting before, Sighting now) {
        List<List<Trigger>> triggers =
                enabled().flatMap(filter -> filter.triggers().stream()).toList();
        return triggers.isEmpty()
                || before.locations().isEmpty()
                || triggers.stream().anyMatch(all -> all.stream().allMatch(condition -> condition.fires(before, now)));
    }

    /** @param type {@code geodetic} or {@code civic} (RFC 6447, 3.5) */
    public boolean allow(String type) {
        List<String> only = enabled().flatMap(filter -> filter.only().stream()).toList();
        return only.isEmpty() || only.contains(type);
    }

    private Stream<Filter> enabled() {
        return byId.values().stream().filter(Filter::enabled);
    }

    private static List<List<Trigger>> triggers(XmlElement filter) throws EventException {
        List<List<Trigger>> triggers = new ArrayList<>();
        int count = 0;
        for (XmlElement trigger : filter.children("trigger")) {
            List<Trigger> conditions = new ArrayList<>();
            for (XmlElement condition : trigger.children()) {
                if (++count > MAX_CONDITIONS) {
                    throw refusal("A filter may have " + MAX_CONDITIONS + " conditions");
                }
                conditions.add(condition(condition));
            }
            if (!conditions.isEmpty()) {
                triggers.add(conditions);
            }
        }
        return triggers;
    }

    private static Trigger condition(XmlElement element) throws EventException {
        if (element.is("moved")) {
            return new Trigger.Moved(amount("moved", element.text()));
        }
        if (element.is("enterOrExit")) {
            return new Trigger.EnterOrExit(region(element).toGeometry());
        }
        Matcher path = ELEMENT.matcher(element.text());
        if (!element.is("changed") || !path.matches()) {
            throw refusal("A trigger may hold moved, enterOrExit, and changed with a path such as //ca:A1");
        }
        Optional<String> by = element.attribute("by");
        return new Trigger.Changed(
                path.group(1),
                element.attribute("from").orElse(null),
                element.attribute("to").orElse(null),
                by.isEmpty() ? null : amount("by", by.get()));
    }

    private static Shape region(XmlElement element) throws EventException {
        try {
            return Gml.read(element)
                    .filter(shape -> shape instanceof Shape.Circle || shape instanceof Shape.Polygon)
                    .orElseThrow(() -> refusal("enterOrExit needs one circle or one polygon"));
        } catch (XmlException e) {
            throw refusal("The region of enterOrExit cannot be read: " + e.getMessage());
        }
    }

    private static Set<String> only(XmlElement filter) throws EventException {
        Set<String> only = new HashSet<>();
        for (XmlElement element : filter.child("what").map(XmlElement::children).orElse(List.of())) {
            List<String> types = List.of(element.text().toLowerCase(Locale.ROOT).split("\\s+"));
            if (!element.is("locationType")
                    || !Set.of("any", "geodetic", "civic").containsAll(types)) {
                throw refusal("what may hold only locationType, with any, geodetic or civic");
            }
            if (flag(element, "exact", false) && !types.contains("any")) {
                only.addAll(types);
            }
        }
        return only;
    }

    private static double amount(String name, String text) throws EventException {
        double amount = Trigger.number(text);
        if (!(amount >= 0)) {
            throw refusal(name + " must be a number from 0");
        }
        return amount;
    }

    private static boolean flag(XmlElement element, String name, boolean fallback) {
        return element.attribute(name)
                .map(value -> value.equals("true") || value.equals("1"))
                .orElse(fallback);
    }

    private static EventException refusal(String cause) {
        return new EventException(488, cause);
    }
}
