package org.beacon112.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.beacon112.fuzz.Contract.require;
import static org.beacon112.fuzz.Contract.unlessRefused;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.beacon112.protocol.additional.AdditionalData;
import org.beacon112.protocol.cap.Cap;
import org.beacon112.protocol.ecall.Ecall;
import org.beacon112.protocol.event.EventException;
import org.beacon112.protocol.event.Subscribe;
import org.beacon112.protocol.event.SubscriptionState;
import org.beacon112.protocol.held.Identities;
import org.beacon112.protocol.held.Identity;
import org.beacon112.protocol.lmpe.ChatHeaders;
import org.beacon112.protocol.lmpe.Wording;
import org.beacon112.protocol.mime.Attachment;
import org.beacon112.protocol.mime.Multipart;
import org.beacon112.protocol.mime.Part;
import org.beacon112.protocol.service.ServiceUrn;
import org.beacon112.protocol.sip.CallInfo;
import org.beacon112.protocol.sip.Caller;
import org.beacon112.protocol.sip.HeaderValue;
import org.beacon112.protocol.sip.Headers;
import org.beacon112.protocol.sip.HistoryInfo;
import org.beacon112.protocol.sip.Identifier;
import org.beacon112.protocol.sip.NameAddress;
import org.beacon112.protocol.sip.ReferTo;
import org.beacon112.protocol.sip.ResourcePriority;
import org.beacon112.protocol.sip.ReturnPath;
import org.beacon112.protocol.sip.SipAddress;
import org.beacon112.protocol.sip.SipBody;
import org.beacon112.protocol.sip.SipDate;
import org.beacon112.protocol.stir.Signalling;
import org.beacon112.protocol.stir.Verdict;
import org.beacon112.protocol.stir.VerstatParameter;
import org.beacon112.sip.container.wire.Field;
import org.beacon112.sip.container.wire.Head;

/** What the elements read of a request. None of it may fail: an emergency is not refused for being imperfect. */
final class RequestTargets {
    private RequestTargets() {}

    /** The input is a head. Only a SUBSCRIBE's terms may be refused. */
    static boolean headers(byte[] input) throws Exception {
        Head head = Head.of(input);
        Headers headers = of(head);
        List<CallInfo> infos = CallInfo.of(headers);
        List<CallInfo> slowly = HeaderValue.list(headers.values(CallInfo.HEADER)).stream()
                .map(value ->
                        new CallInfo(value.uri(), value.parameter("purpose").orElse("")))
                .toList();
        require(infos.equals(slowly), "Call-Info's short cut changes nothing");
        List<String> kept = CallInfo.without(headers.values(CallInfo.HEADER), Identifier.SOURCE::claims);
        require(CallInfo.of(name -> kept).stream().noneMatch(Identifier.SOURCE::claims), "what is taken out is gone");
        ChatHeaders.read(infos);
        Caller caller = Caller.of(headers, ReturnPath.NONE);
        require(caller.mayBe(caller), "a caller may be the same caller");
        caller.party();
        HistoryInfo.after(headers.values(HistoryInfo.HEADER), "urn:service:sos", HistoryInfo.passed(headers), "sip:a");
        ReferTo.of(headers);
        ResourcePriority.of(headers);
        VerstatParameter.of(headers);
        Signalling.of(head.startLine(), headers).withAliases(Map.of("112", "urn:service:sos"));
        unlessRefused(EventException.class, () -> Subscribe.read("sip:a", headers, new byte[0]));
        head.fields().stream().limit(256).forEach(field -> anyValue(field.value()));
        return !head.fields().isEmpty();
    }

    private static void anyValue(String text) {
        HeaderValue value = HeaderValue.parse(text);
        SipAddress.parse(value.uri()).ifPresent(SipAddress::addressOfRecord);
        String written = NameAddress.write(value.displayName().orElse(null), value.uri());
        require(NameAddress.isDiallable(HeaderValue.parse(written).uri()), "an address that we write can be read");
        ServiceUrn.parse(value.uri()).map(ServiceUrn::withoutTest).ifPresent(ServiceUrn::parent);
        SipDate.parse(text);
        SubscriptionState.parse(text);
        String without = VerstatParameter.without(text);
        require(VerstatParameter.of(name -> List.of(without)).isEmpty(), "no verstat is left");
        VerstatParameter.with(without, Verdict.FAILED, party -> true);
        new Identities("41", "0").ofUri(text).ifPresent(Identity::entity);
    }

    /** The input is a head, an empty line and a body. */
    static boolean body(byte[] input) {
        int end = new String(input, ISO_8859_1).indexOf("\r\n\r\n");
        if (end < 0 || end > Head.MAX_BYTES) {
            return false;
        }
        Headers headers = of(Head.of(Arrays.copyOf(input, end)));
        SipBody body = SipBody.read(headers, Arrays.copyOfRange(input, end + 4, input.length));
        require(body.parts().size() <= Multipart.MAX_PARTS * (Multipart.MAX_DEPTH + 1), "the parts are bounded");
        require(
                body.parts().stream().mapToInt(Part::size).sum() <= body.whole().size(),
                "parts are pieces of the body");
        require(body.locationParts(headers).size() <= SipBody.MAX_LOCATION_PARTS, "the locations are bounded");
        Wording.read(headers, body);
        body.others().forEach(part -> Attachment.of(0, part));
        AdditionalData.find(headers, body);
        Cap.find(headers, body);
        Ecall.find(headers, body);
        return !body.parts().isEmpty();
    }

    private static Headers of(Head head) {
        return name -> head.fields().stream()
                .filter(field -> field.is(name))
                .map(Field::value)
                .toList();
    }
}
