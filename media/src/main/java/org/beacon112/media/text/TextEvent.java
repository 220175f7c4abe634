package org.beacon112.media.text;

/** What a party of a conference writes. */
public sealed interface TextEvent {
    /** The id under which the party joined. */
    String party();

    enum Medium {
        RTT,
        MSRP
    }

    /** The whole unfinished line, after characters or erasures. Empty when nothing is pending. */
    record Typing(String party, String line) implements TextEvent {}

    /** A finished line, or a message. What is unfinished when a party leaves becomes one. */
    record Line(String party, String text, Medium medium) implements TextEvent {}

    /** A backspace crossed a line end: this finished line is being edited again, and will be finished anew. */
    record Reopened(String party, String text) implements TextEvent {}

    /** Some of the party's text may be missing. U+FFFD stands in its place. */
    record Lost(String party) implements TextEvent {}

    /** Text that was meant for the party did not reach it. */
    record Undelivered(String party, String text, String reason) implements TextEvent {}
}
