package org.beacon112.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Times dereferences at two nodes in turns. {@code benchmarks/lis} gives each node's URL, password and size. */
public final class LisBenchmark {
    private static final long FIRST_NUMBER = 41_790_000_000L;
    private static final int WARM_UP_ROUNDS = 2;
    private static final int ROUNDS = 5;
    private static final int PER_ROUND = 1_000;
    private static final Pattern LOCATION_URI = Pattern.compile("<locationURI>(http[^<]+)");

    private record Reference(long number, String uri) {}

    private final String authorization;
    private final Iterator<Reference> references;

    /** Asks for the URIs of distinct devices, drawn evenly from all. Each is used once. */
    private LisBenchmark(String url, String password, int size) throws IOException {
        authorization = "Basic " + Base64.getEncoder().encodeToString(("psap:" + password).getBytes(UTF_8));
        List<Reference> issued = new ArrayList<>();
        for (long number : new Random(112)
                .longs(FIRST_NUMBER, FIRST_NUMBER + size)
                .distinct()
                .limit((WARM_UP_ROUNDS + ROUNDS) * PER_ROUND)
                .toArray()) {
            Matcher uri = LOCATION_URI.matcher(exchange(
                    url + "/location",
                    "<locationRequest><device><uri>tel:+" + number + "</uri></device></locationRequest>"));
            if (!uri.find()) {
                throw new IOException("No location URI for " + number);
            }
            issued.add(new Reference(number, uri.group(1)));
        }
        references = issued.iterator();
    }

    public static void main(String[] args) throws IOException {
        LisBenchmark small = new LisBenchmark(args[0], args[1], Integer.parseInt(args[2]));
        LisBenchmark large = new LisBenchmark(args[3], args[4], Integer.parseInt(args[5]));
        double[][] rounds = new double[3][ROUNDS];
        for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
            long smallNanos = 0;
            long largeNanos = 0;
            for (int i = 0; i < PER_ROUND; i++) {
                smallNanos += small.dereference();
                largeNanos += large.dereference();
            }
            if (round >= 0) {
                rounds[0][round] = smallNanos / 1e6 / PER_ROUND;
                rounds[1][round] = largeNanos / 1e6 / PER_ROUND;
                rounds[2][round] = (double) largeNanos / smallNanos;
            }
        }
        print("ms a dereference among " + args[2], rounds[0]);
        print("ms a dereference among " + args[5], rounds[1]);
        print("ratio (goal: at most 1.5)", rounds[2]);
    }

    /** Returns the nanoseconds it took. */
    private long dereference() throws IOException {
        Reference next = references.next();
        long began = System.nanoTime();
        String answer = exchange(next.uri(), "");
        long nanos = System.nanoTime() - began;
        String latitude = java.math.BigDecimal.valueOf(46_000_000 + next.number() - FIRST_NUMBER, 6)
                .stripTrailingZeros()
                .toPlainString();
        if (!answer.contains(">" + latitude + " 7.447<")) {
            throw new IOException("The wrong answer for " + next.number() + ": " + answer);
        }
        return nanos;
    }

    /** A GET if the body is empty. */
    private String exchange(String url, String body) throws IOException {
        HttpURLConnection connection =
                (HttpURLConnection) URI.create(url).toURL().openConnection();
        connection.setRequestProperty("Authorization", authorization);
        connection.setRequestProperty("Accept", "application/held+xml");
        if (!body.isEmpty()) {
            connection.setRequestProperty("Content-Type", "application/held+xml");
            connection.setDoOutput(true);
            connection.getOutputStream().write(body.getBytes(UTF_8));
        }
        try (InputStream in = connection.getInputStream()) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    private static void print(String what, double[] values) {
        Arrays.sort(values);
        System.out.printf(
                Locale.ROOT, "%s: %.2f (%.2f to %.2f)%n", what, values[ROUNDS / 2], values[0], values[ROUNDS - 1]);
    }
}
