package org.beacon112.persistence.psap;

import java.util.List;

/** A conversation's messages and the newest part of its trail, each oldest first. */
public record Transcript(List<Message> messages, List<Fix> fixes) {}
