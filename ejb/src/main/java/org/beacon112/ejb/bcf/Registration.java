package org.beacon112.ejb.bcf;

import java.util.List;

/** The registrar's answer. */
public sealed interface Registration {
    /** @param contacts the Contact values of every binding that now holds */
    record Accepted(List<String> contacts) implements Registration {}

    /** @param challenge the WWW-Authenticate value */
    record Challenged(String challenge) implements Registration {}

    record Refused(int status, String reason) implements Registration {}
}
