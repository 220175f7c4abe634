package org.beacon112.settings;

import java.net.InetAddress;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Who may do something: networks, and the names of users or certificates. An empty list admits everyone. */
public record AccessList(List<Network> networks, Set<String> names) {
    static final Type<AccessList> TYPE =
            new Type<>("networks, user names or certificate names, separated by commas", AccessList::parse);

    private static final Pattern NAME = Pattern.compile("[a-zA-Z][\\w.-]*");

    public boolean admits(InetAddress address, Collection<String> provenNames) {
        return (networks.isEmpty() && names.isEmpty())
                || networks.stream().anyMatch(network -> network.contains(address))
                || provenNames.stream().anyMatch(name -> names.contains(name.toLowerCase(Locale.ROOT)));
    }

    private static AccessList parse(String text) {
        Map<Boolean, List<String>> named = Type.items(text).collect(Collectors.partitioningBy(NAME.asMatchPredicate()));
        return new AccessList(
                named.getOrDefault(false, List.of()).stream()
                        .map(Network::parse)
                        .toList(),
                named.getOrDefault(true, List.of()).stream()
                        .map(name -> name.toLowerCase(Locale.ROOT))
                        .collect(Collectors.toUnmodifiableSet()));
    }
}
