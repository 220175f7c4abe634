package org.beacon112.cli.doctor;

import java.util.List;

/**
 * Something that may be wrong with PostgreSQL.
 *
 * @param query has a row for each case, whose value stands for the {@code {}} in the finding
 */
record Symptom(String query, Finding pattern) {
    static final List<Symptom> OF_POSTGRES = List.of(
            new Symptom(
                    "select 1 where not exists (select from pg_extension where extname = 'postgis')"
                            + " and not (current_setting('is_superuser') = 'on'"
                            + " and exists (select from pg_available_extensions where name = 'postgis'))",
                    Finding.fault(
                            "The database lacks PostGIS, and this user cannot add it.",
                            "Have its administrator install PostGIS, and run CREATE EXTENSION postgis.")),
            new Symptom(
                    "select 1 where current_setting('transaction_read_only') = 'on'",
                    Finding.fault("The database is read-only, as a standby is.", "Name the primary in database.url.")),
            new Symptom(
                    "select current_user where not coalesce(has_schema_privilege(current_schema, 'create'), false)",
                    Finding.fault("The user {} may not create tables.", "Make that user the database's owner.")),
            new Symptom(
                    "select setting from pg_settings where name = 'server_encoding' and setting <> 'UTF8'",
                    Finding.fault(
                            "The database has the encoding {}, and may refuse what a caller writes.",
                            "Create it with ENCODING 'UTF8'; beacon backup and beacon restore move the data.")),
            new Symptom(
                    "select name from pg_settings where name in ('fsync', 'synchronous_commit') and setting = 'off'",
                    Finding.warning(
                            "PostgreSQL has {} off, so a crash can lose messages that were acknowledged.",
                            "Set {} to on.")),
            new Symptom(
                    "select nspname from pg_namespace where nspname ~ '^beacon112_(replaced|restoring)_'",
                    Finding.warning(
                            "A restore has left the schema {}, which no retention or erasure reaches.",
                            "Once you need nothing from it: DROP SCHEMA {} CASCADE")));

    Finding finding(String value) {
        return new Finding(
                pattern.grade(),
                pattern.text().replace("{}", value),
                pattern.remedy().replace("{}", value));
    }
}
