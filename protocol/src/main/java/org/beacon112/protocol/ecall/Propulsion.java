package org.beacon112.protocol.ecall;

/** What a vehicle stores its energy in (EN 15722), in the order that decides the bits. */
public enum Propulsion {
    GASOLINE("gasolineTankPresent"),
    DIESEL("dieselTankPresent"),
    COMPRESSED_NATURAL_GAS("compressedNaturalGas"),
    LIQUID_PROPANE_GAS("liquidPropaneGas"),
    ELECTRIC("electricEnergyStorage"),
    HYDROGEN("hydrogenStorage"),
    OTHER("otherStorage");

    private final String xmlName;

    Propulsion(String xmlName) {
        this.xmlName = xmlName;
    }

    String xmlName() {
        return xmlName;
    }
}
