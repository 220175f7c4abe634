package org.beacon112.media;

import java.util.List;
import org.beacon112.protocol.sdp.Direction;

/**
 * An agreed stream at one moment.
 *
 * @param direction as we see it
 * @param hlangSend the languages in which the peer would send
 * @param hlangRecv the languages that the peer would receive
 * @param lost whether the peer's packets have stopped without a reason
 * @param missing packets that the peer sent, and that never came
 */
public record StreamStatus(
        String type,
        String codec,
        Security security,
        Direction direction,
        List<String> hlangSend,
        List<String> hlangRecv,
        boolean lost,
        long received,
        long missing,
        long sent) {}
