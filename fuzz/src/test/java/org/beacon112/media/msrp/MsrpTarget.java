package org.beacon112.media.msrp;

import static org.beacon112.fuzz.Contract.require;

import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.CorruptedFrameException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A connection's bytes give the same frames however they are cut, or end it with a CorruptedFrameException. */
public final class MsrpTarget {
    private MsrpTarget() {}

    public static boolean read(byte[] input) {
        List<Frame> frames = frames(input, 1460);
        List<Frame> again = frames(input, 7 + input.length / 1000);
        require(
                frames.size() == again.size()
                        && IntStream.range(0, frames.size())
                                .allMatch(i -> Arrays.equals(
                                        frames.get(i).bytes(), again.get(i).bytes())),
                "frames do not depend on segments");
        Reassembly messages = new Reassembly();
        boolean understood = false;
        for (Frame frame : frames) {
            MsrpUri.path(frame.header(Frame.TO_PATH));
            Content.isAccepted(frame.header(Frame.CONTENT_TYPE));
            Reassembly.Outcome outcome = messages.add(frame, () -> {});
            frame.response(outcome.status()).ifPresent(Frame::bytes);
            if (outcome.message() != null) {
                require(outcome.message().size() <= Reassembly.LARGEST_MESSAGE, "a message is bounded");
                understood |= Content.text(outcome.message()).isPresent();
            }
        }
        return understood;
    }

    private static List<Frame> frames(byte[] input, int segment) {
        EmbeddedChannel channel = new EmbeddedChannel(new FrameDecoder());
        List<Frame> frames = new ArrayList<>();
        try {
            for (int at = 0; at < input.length; at += segment) {
                channel.writeInbound(Unpooled.wrappedBuffer(input, at, Math.min(segment, input.length - at)));
            }
        } catch (CorruptedFrameException givenUp) {
            // The frames before it stand.
        }
        channel.inboundMessages().forEach(frame -> frames.add((Frame) frame));
        channel.finishAndReleaseAll();
        return frames;
    }
}
