package org.beacon112.ejb.esrp.policy;

import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What one rule's conditions ask about. Filled while the rule is read. */
final class Mentions {
    final Set<Probe> states = new LinkedHashSet<>();
    final Set<String> queues = new LinkedHashSet<>();
    final Set<String> headers = new LinkedHashSet<>();

    /** When each of its periods ends. */
    final List<Instant> ends = new ArrayList<>();

    boolean location;
}
