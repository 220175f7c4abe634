package org.beacon112.ejb.ecrf.forest;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Expiry;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.xbill.DNS.DClass;
import org.xbill.DNS.Message;
import org.xbill.DNS.NAPTRRecord;
import org.xbill.DNS.Name;
import org.xbill.DNS.Rcode;
import org.xbill.DNS.Section;
import org.xbill.DNS.SimpleResolver;
import org.xbill.DNS.TextParseException;
import org.xbill.DNS.Type;

/** Resolves the name of a LoST server to its URLs by U-NAPTR (RFC 4848; RFC 5222, 4), at one DNS server. */
final class Naptr {
    private static final int MAX_REFERRALS = 3;
    private static final int MAX_RECORDS = 4;
    private static final long MAX_TTL_SECONDS = 3600;
    private static final Pattern SERVICE = Pattern.compile("(?i)|LoST(?::https?)*");
    private static final Pattern REPLACE_ALL = Pattern.compile("!\\^?\\.\\*\\$?!(https?://[^!@]+)!");

    private final SimpleResolver resolver;
    private final ExecutorService executor;
    private final Cache<Name, List<NAPTRRecord>> cache = Caffeine.newBuilder()
            .maximumSize(1000)
            .expireAfter(Expiry.<Name, List<NAPTRRecord>>writing((name, records) -> Duration.ofSeconds(Math.min(
                    MAX_TTL_SECONDS,
                    records.stream().mapToLong(NAPTRRecord::getTTL).min().orElse(0)))))
            .build();

    Naptr(InetSocketAddress server, ExecutorService executor) {
        resolver = new SimpleResolver(server);
        this.executor = executor;
    }

    /** The preferred one first; none if the name has no usable record. */
    CompletableFuture<List<URI>> resolve(String name) {
        try {
            return resolve(Name.fromString(name, Name.root), 0);
        } catch (TextParseException noDnsName) {
            return CompletableFuture.completedFuture(List.of());
        }
    }

    private CompletableFuture<List<URI>> resolve(Name name, int referrals) {
        return records(name).thenCompose(records -> {
            List<URI> urls = records.stream()
                    .filter(record -> record.getFlags().equalsIgnoreCase("u")
                            && !record.getService().isEmpty())
                    .flatMap(record -> url(record.getRegexp()).stream())
                    .toList();
            Optional<NAPTRRecord> referral = records.stream()
                    .filter(record -> record.getFlags().isEmpty())
                    .findFirst();
            if (referral.isEmpty()
                    || referrals == MAX_REFERRALS
                    || (!urls.isEmpty() && records.indexOf(referral.get()) > 0)) {
                return CompletableFuture.completedFuture(urls);
            }
            return resolve(referral.get().getReplacement(), referrals + 1)
                    .thenApply(first -> Stream.concat(first.stream(), urls.stream())
                            .limit(MAX_RECORDS)
                            .toList());
        });
    }

    private CompletableFuture<List<NAPTRRecord>> records(Name name) {
        List<NAPTRRecord> known = cache.getIfPresent(name);
        if (known != null) {
            return CompletableFuture.completedFuture(known);
        }
        Message query = Message.newQuery(org.xbill.DNS.Record.newRecord(name, Type.NAPTR, DClass.IN));
        return resolver.sendAsync(query, executor).toCompletableFuture().thenApply(answer -> {
            if (answer.getRcode() != Rcode.NOERROR && answer.getRcode() != Rcode.NXDOMAIN) {
                throw new CompletionException(new IOException("DNS answered " + Rcode.string(answer.getRcode())));
            }
            List<NAPTRRecord> records = answer.getSection(Section.ANSWER).stream()
                    .filter(NAPTRRecord.class::isInstance)
                    .map(NAPTRRecord.class::cast)
                    .filter(record -> SERVICE.matcher(record.getService()).matches())
                    .sorted(Comparator.comparingInt(NAPTRRecord::getOrder).thenComparingInt(NAPTRRecord::getPreference))
                    .limit(MAX_RECORDS)
                    .toList();
            cache.put(name, records);
            return records;
        });
    }

    private static Optional<URI> url(String regexp) {
        Matcher matcher = REPLACE_ALL.matcher(regexp);
        try {
            return matcher.matches()
                    ? Optional.of(new URI(matcher.group(1))).filter(url -> url.getHost() != null)
                    : Optional.empty();
        } catch (URISyntaxException e) {
            return Optional.empty();
        }
    }
}
