package org.beacon112.protocol.additional;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.beacon112.protocol.mime.Part;
import org.beacon112.protocol.sip.CallInfo;
import org.beacon112.protocol.sip.Headers;
import org.beacon112.protocol.sip.SipBody;
import org.beacon112.protocol.xml.XmlElement;
import org.beacon112.protocol.xml.XmlException;
import org.beacon112.protocol.xml.XmlReader;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a call beside its location (RFC 7852). Each list holds at most {@value Conveyed#MAX_EACH} entries.
 *
 * @param did the caller's Decentralized Identifier (TS 103 698, 6.1.2.11), as claimed
 * @param references URLs of further blocks; whoever fetches one must check its host
 */
public record AdditionalData(
        List<Block.ProviderInfo> providers,
        List<Block.ServiceInfo> services,
        List<Block.DeviceInfo> devices,
        List<Block.SubscriberInfo> subscribers,
        List<Block.Comment> comments,
        @Nullable String did,
        List<CallInfo> references) {

    public static final AdditionalData NONE = of(List.of(), null, List.of());

    private static final String KINDS =
            "(?:ProviderInfo|ServiceInfo|SvcInfo|DeviceInfo|DevInfo|SubscriberInfo|SubInfo|Comment)";
    private static final Pattern PURPOSE =
            Pattern.compile("(?i)(?:emergencyCall(?:Data)?\\.|dec112-)" + KINDS + "|emergencyCallData");
    private static final Pattern MEDIA_TYPE = Pattern.compile("(?i)application/(?:emergencyCall(?:Data)?\\." + KINDS
            + "|add(?:Call|Data)\\w+|vcard)\\+xml|text/(?:x-)?vcard");
    private static final Pattern DID = Pattern.compile("(?i)did:[a-z0-9]+:\\S{1,2000}");

    /** All that a request holds by value and in its PIDF-LOs, and the references in both. Skips what is unreadable. */
    public static AdditionalData find(Headers headers, SipBody body) {
        Conveyed conveyed = Conveyed.find(headers, body, PURPOSE, MEDIA_TYPE);
        List<Block> blocks = new ArrayList<>();
        List<CallInfo> references = new ArrayList<>(conveyed.references());
        conveyed.parts().forEach(part -> collect(part, blocks, references));
        for (Part part : body.locationParts(headers)) {
            if (mayHoldBlocks(part.text())) {
                collect(part, blocks, references);
            }
        }
        for (CallInfo info : CallInfo.of(headers)) {
            if (!info.uri().startsWith("urn:") && DID.matcher(info.uri()).matches()) {
                return of(blocks, info.uri(), references);
            }
        }
        return blocks.isEmpty() && references.isEmpty() ? NONE : of(blocks, null, references);
    }

    /** What a fetched document holds: a block, a vCard, or a PIDF-LO with {@code provided-by}. Else {@link #NONE}. */
    public static AdditionalData read(byte[] document) {
        List<Block> blocks = new ArrayList<>();
        List<CallInfo> references = new ArrayList<>();
        collect(Part.of("application/octet-stream", document), blocks, references);
        return of(blocks, null, references);
    }

    /** Whether the part is additional data by its type, and so no attachment. */
    public static boolean isBlock(Part part) {
        return MEDIA_TYPE.matcher(part.mediaType()).matches();
    }

    /** Both together. A newer block replaces the older of its kind from the same provider; comments add up. */
    public AdditionalData merge(AdditionalData newer) {
        return new AdditionalData(
                replace(providers, newer.providers),
                replace(services, newer.services),
                replace(devices, newer.devices),
                replace(subscribers, newer.subscribers),
                latest(Stream.concat(comments.stream(), newer.comments.stream())),
                newer.did == null ? did : newer.did,
                latest(Stream.concat(references.stream(), newer.references.stream())));
    }

    /** Nearly every location is without, and has been parsed once already. */
    private static boolean mayHoldBlocks(String location) {
        return !location.contains("geopriv>")
                || location.toLowerCase(Locale.ROOT).contains("provided-by");
    }

    private static void collect(Part part, List<Block> blocks, List<CallInfo> references) {
        String text = part.text().stripLeading();
        if (text.regionMatches(true, 0, "BEGIN:VCARD", 0, 11)) {
            blocks.add(new Block.SubscriberInfo(null, false, VCardReader.read(text)));
            return;
        }
        XmlElement root;
        try {
            root = XmlReader.salvage(part.decoded());
        } catch (XmlException unreadable) {
            return;
        }
        boolean location = root.find("geopriv").isPresent();
        for (XmlElement holder : location ? root.findAll(element -> element.is("provided-by")) : List.of(root)) {
            blocks.addAll(BlockReader.read(holder));
            for (XmlElement reference : holder.findAll(element -> element.is("EmergencyCallDataReference"))) {
                String purpose = reference
                        .attribute("purpose")
                        .filter(PURPOSE.asMatchPredicate())
                        .orElse("");
                reference
                        .attribute("ref")
                        .filter(Conveyed::isUrl)
                        .ifPresent(url -> references.add(new CallInfo(url, purpose)));
            }
        }
    }

    private static AdditionalData of(List<Block> blocks, @Nullable String did, List<CallInfo> references) {
        return new AdditionalData(
                only(Block.ProviderInfo.class, blocks),
                only(Block.ServiceInfo.class, blocks),
                only(Block.DeviceInfo.class, blocks),
                only(Block.SubscriberInfo.class, blocks),
                only(Block.Comment.class, blocks),
                did,
                latest(references.stream()));
    }

    private static <T extends Block> List<T> only(Class<T> kind, List<Block> blocks) {
        return latest(blocks.stream().filter(kind::isInstance).map(kind::cast));
    }

    private static <T extends Block> List<T> replace(List<T> older, List<T> newer) {
        Stream<T> kept = older.stream()
                .filter(old -> newer.stream()
                        .noneMatch(
                                block -> Objects.equals(block.dataProviderReference(), old.dataProviderReference())));
        return latest(Stream.concat(kept, newer.stream()));
    }

    private static <T> List<T> latest(Stream<T> values) {
        List<T> all = values.distinct().toList();
        return List.copyOf(all.subList(Math.max(0, all.size() - Conveyed.MAX_EACH), all.size()));
    }
}
