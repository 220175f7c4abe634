package org.beacon112.protocol.additional;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.beacon112.protocol.xml.XmlElement;
import org.jspecify.annotations.Nullable;

/** Reads blocks by the names of RFC 7852, and by those of its drafts. */
final class BlockReader {
    private static final Pattern BLOCK = Pattern.compile(
            "(?i)(?:emergencyCall(?:Data)?\\.)?(ProviderInfo|ServiceInfo|SvcInfo|DeviceInfo|DevInfo|SubscriberInfo|SubInfo|Comment|vcards?)");

    private BlockReader() {}

    /** The blocks at any depth. An xCard outside any block is taken for the subscriber's. */
    static List<Block> read(XmlElement root) {
        return root.findAll(element -> BLOCK.matcher(element.name()).matches()).stream()
                .limit(Fields.MAX_VALUES)
                .flatMap(BlockReader::blocks)
                .toList();
    }

    private static Stream<Block> blocks(XmlElement block) {
        String reference = Fields.text(block, "DataProviderReference");
        return switch (BLOCK.matcher(block.name()).replaceFirst("$1").toLowerCase(Locale.ROOT)) {
            case "providerinfo" -> Stream.of(provider(reference, block));
            case "serviceinfo", "svcinfo" -> Stream.of(service(reference, block));
            case "deviceinfo", "devinfo" -> Stream.of(device(reference, block));
            case "comment" -> comments(reference, block);
            default -> Stream.of(subscriber(reference, block));
        };
    }

    private static Block provider(@Nullable String reference, XmlElement block) {
        return new Block.ProviderInfo(
                reference,
                Fields.text(block, "DataProviderString"),
                Fields.text(block, "ProviderID"),
                Fields.text(block, "TypeOfProvider"),
                Fields.text(block, "ContactURI"),
                Fields.texts(block, "Language"),
                block.child("DataProviderContact")
                        .flatMap(contact -> VCardReader.read(contact).stream().findFirst())
                        .orElse(null));
    }

    private static Block service(@Nullable String reference, XmlElement block) {
        return new Block.ServiceInfo(
                reference,
                either(block, "ServiceEnvironment", "SvcEnvironment")
                        .findFirst()
                        .orElse(null),
                either(block, "ServiceType", "SvcDelByProvider").toList(),
                either(block, "ServiceMobility", "SvcMobility").findFirst().orElse(null));
    }

    private static Block device(@Nullable String reference, XmlElement block) {
        return new Block.DeviceInfo(
                reference,
                Fields.text(block, "DeviceClassification"),
                Fields.text(block, "DeviceMfgr"),
                Fields.text(block, "DeviceModelNr"),
                Fields.clean(block.children("UniqueDeviceID").stream()
                        .map(id -> id.attribute("TypeOfDeviceID").orElse("") + " " + id.text())));
    }

    private static Block subscriber(@Nullable String reference, XmlElement block) {
        String privacy = block.attribute("privacyRequested").orElse("");
        return new Block.SubscriberInfo(
                reference,
                privacy.equalsIgnoreCase("true") || privacy.equals("1"),
                VCardReader.read(block.child("SubscriberData").orElse(block)));
    }

    private static Stream<Block> comments(@Nullable String reference, XmlElement block) {
        return Stream.concat(Stream.of(block), block.children("Comment").stream())
                .flatMap(comment -> Stream.ofNullable(Fields.clean(comment.text()))
                        .map(text -> new Block.Comment(
                                reference,
                                Fields.clean(comment.attribute("lang").orElse("")),
                                text)));
    }

    private static Stream<String> either(XmlElement block, String name, String draftName) {
        return Stream.concat(Fields.texts(block, name).stream(), Fields.texts(block, draftName).stream());
    }
}
