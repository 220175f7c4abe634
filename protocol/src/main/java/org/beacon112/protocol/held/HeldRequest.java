package org.beacon112.protocol.held;

import java.time.Duration;
import java.util.List;
import org.beacon112.protocol.service.ServiceUrn;
import org.jspecify.annotations.Nullable;

/**
 * A {@code locationRequest}.
 *
 * @param types in the order asked for; none for {@code any}
 * @param responseTime null if no time is named
 * @param forRouting whether the purpose {@code emergencyRouting} is named instead
 * @param devices the device's identifiers, telephone numbers first
 * @param locationUri the reference to resolve (NG112-CH, 8.3.1)
 * @param routing the service whose route is asked for (RFC 7840)
 */
public record HeldRequest(
        List<LocationType> types,
        boolean exact,
        @Nullable Duration responseTime,
        boolean forRouting,
        List<Identity> devices,
        @Nullable String locationUri,
        @Nullable ServiceUrn routing) {

    /** What a GET stands for (RFC 6753, 3.2). */
    public static final HeldRequest GET = new HeldRequest(
            List.of(LocationType.GEODETIC, LocationType.CIVIC), false, null, false, List.of(), null, null);

    public HeldRequest {
        types = List.copyOf(types);
        devices = List.copyOf(devices);
    }
}
