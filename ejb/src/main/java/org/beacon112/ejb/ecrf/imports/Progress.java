package org.beacon112.ejb.ecrf.imports;

/** Is told how far an import has come. */
public interface Progress {
    Progress NONE = (stage, done) -> {};

    enum Stage {
        RECEIVING,
        /** For another import to end. */
        WAITING,
        READING,
        CHECKING,
        COMPARING,
        STORING
    }

    /** @param done the share of this stage, from 0 to 1 */
    void at(Stage stage, double done);
}
