package org.beacon112.ejb.bridge;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.beacon112.persistence.bridge.AssistingService;
import org.beacon112.persistence.bridge.AssistingService.Modality;
import org.beacon112.protocol.additional.VCard;
import org.beacon112.protocol.lmpe.Wording;
import org.beacon112.protocol.sdp.MediaDescription;
import org.beacon112.protocol.sip.NameAddress;
import org.beacon112.protocol.sip.SipAddress;
import org.jspecify.annotations.Nullable;

/**
 * Which assisting service suits a caller (TS 103 479, 6.1.2.11).
 *
 * @param referred the service that the caller has asked for by REFER
 */
public record Assistance(
        CallProfile profile, List<VCard> cards, @Nullable String referred) {

    /** Those of the caller's media first, then those of its vCard. */
    public List<String> languages() {
        return needs().map(CallProfile.Need::language).distinct().toList();
    }

    /**
     * The caller's own choice; else the first service for a language that the PSAP lacks; else for any of the caller's.
     *
     * @param own the languages that the PSAP has in a modality
     */
    public Optional<CallView.Suggestion> suggest(
            List<AssistingService> directory, Function<Modality, List<String>> own) {
        return Stream.concat(
                        Stream.ofNullable(referred), cards.stream().flatMap(card -> card.assistingServices().stream()))
                .filter(NameAddress::isDiallable)
                .findFirst()
                .map(uri -> listed(directory, uri)
                        .map(service -> new CallView.Suggestion(service.name(), service.uri(), "caller"))
                        .orElse(new CallView.Suggestion(uri, uri, "caller")))
                .or(() -> needs().sorted(Comparator.comparing(need -> has(own.apply(need.modality()), need.language())))
                        .flatMap(need -> directory.stream()
                                .filter(service -> service.modalities().contains(need.modality())
                                        && has(service.languages(), need.language())))
                        .findFirst()
                        .map(service -> new CallView.Suggestion(service.name(), service.uri(), "directory")));
    }

    /** The directory's entry for a URI. That entry's own URI is the one to dial: a caller's may name another port. */
    public static Optional<AssistingService> listed(List<AssistingService> directory, String uri) {
        return directory.stream()
                .filter(service -> SipAddress.party(service.uri()).equals(SipAddress.party(uri)))
                .findFirst();
    }

    /** A vCard names no modality, so its languages count in those of the call's media. */
    private Stream<CallProfile.Need> needs() {
        List<Modality> modalities = Stream.of(Modality.values())
                .filter(modality ->
                        modality != Modality.SIGNED || profile.media().contains(MediaDescription.VIDEO))
                .toList();
        return Stream.concat(
                profile.needs().stream(),
                cards.stream()
                        .flatMap(card -> card.languages().stream())
                        .filter(Wording::isLanguage)
                        .flatMap(tag -> modalities.stream().map(modality -> new CallProfile.Need(tag, modality))));
    }

    /** A region makes no other language, but for {@code sgn}, under which it names the sign language. */
    private static boolean has(List<String> tags, String wanted) {
        return tags.stream().anyMatch(tag -> language(tag).equals(language(wanted)));
    }

    private static String language(String tag) {
        String lower = tag.toLowerCase(Locale.ROOT);
        return lower.startsWith("sgn-") ? lower : lower.split("-", 2)[0];
    }
}
