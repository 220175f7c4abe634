package org.beacon112.media.text;

/**
 * What was negotiated for an {@code m=text} stream.
 *
 * @param t140 the payload type of {@code text/t140}
 * @param red the payload type of {@code text/red}, or -1 without redundancy
 * @param generations how often a block is repeated: 2 for {@code 98/98/98}
 * @param cps the characters a second that the peer can take
 * @param mixer whether both sides declared {@code a=rtt-mixer}
 */
record TextFormat(int t140, int red, int generations, int cps, boolean mixer) {
    /** What we declare (RFC 9071, 3.21). Faster text is taken all the same. */
    static final int OUR_CPS = 90;

    /** What a peer takes that declares nothing (RFC 4103, 6). */
    static final int DEFAULT_CPS = 30;

    private static final int MOST_GENERATIONS = 5;
    private static final int MOST_CPS = 1000;

    TextFormat {
        generations = red < 0 ? 0 : Math.max(0, Math.min(generations, MOST_GENERATIONS));
        cps = cps < 1 ? DEFAULT_CPS : Math.min(cps, MOST_CPS);
    }
}
