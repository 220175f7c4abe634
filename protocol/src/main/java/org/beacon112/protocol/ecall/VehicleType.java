package org.beacon112.protocol.ecall;

import java.util.stream.Stream;

/** The vehicle categories of EN 15722, in the order that decides their bits. */
public enum VehicleType {
    M1("passengerVehicleCategoryM1"),
    M2("busesAndCoachesCategoryM2"),
    M3("busesAndCoachesCategoryM3"),
    N1("lightCommercialVehiclesN1"),
    N2("heavyDutyVehiclesCategoryN2"),
    N3("heavyDutyVehiclesCategoryN3"),
    L1E("motorcyclesCategoryL1e"),
    L2E("motorcyclesCategoryL2e"),
    L3E("motorcyclesCategoryL3e"),
    L4E("motorcyclesCategoryL4e"),
    L5E("motorcyclesCategoryL5e"),
    L6E("motorcyclesCategoryL6e"),
    L7E("motorcyclesCategoryL7e"),
    O("trailersCategoryO"),
    R("agriVehiclesCategoryR"),
    S("agriVehiclesCategoryS"),
    T("agriVehiclesCategoryT"),
    G("offRoadVehiclesCategoryG"),
    SA("specialPurposeMotorCaravanCategorySA"),
    SB("specialPurposeArmouredVehicleCategorySB"),
    SC("specialPurposeAmbulanceCategorySC"),
    SD("specialPurposeHearseCategorySD"),
    /** Also any category that a later version adds. */
    OTHER("otherVehicleCategory");

    private final String xmlName;

    VehicleType(String xmlName) {
        this.xmlName = xmlName;
    }

    String xmlName() {
        return xmlName;
    }

    /** Version 2 says "Class" where version 3 says "Category", so only the ending decides. */
    static VehicleType named(String name) {
        String code = name.replaceFirst("(?i)^.*(?:category|class|vehicles)", "");
        return Stream.of(values())
                .filter(type -> type.name().equalsIgnoreCase(code))
                .findFirst()
                .orElse(OTHER);
    }
}
