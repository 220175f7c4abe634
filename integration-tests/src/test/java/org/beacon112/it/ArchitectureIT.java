package org.beacon112.it;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.core.domain.properties.CanBeAnnotated.Predicates.annotatedWith;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.stream.Stream;
import org.beacon112.it.harness.Checkout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which module may use which. Values of the modules below may pass through one that may be used. */
class ArchitectureIT {
    private static JavaClasses compiled(String module) {
        return new ClassFileImporter().importPath(Checkout.ROOT.resolve(module).resolve("target/classes"));
    }

    @ParameterizedTest
    @CsvSource({
        "protocol, protocol",
        "gis, gis",
        "settings, settings",
        "persistence, persistence protocol",
        "ejb, ejb gis persistence protocol settings",
        "sip-container, sip.container",
        "media, media protocol",
        "sip-app, sip.app sip.container media ejb persistence protocol settings",
        "web-app, web cli.chat.app ejb persistence protocol settings",
        "client, cli.chat.app protocol settings",
        "cli, cli media persistence protocol settings"
    })
    void usesOnlyWhatItMay(String module, String allowed) {
        String[] packages = Stream.of(allowed.split(" "))
                .map(name -> "org.beacon112." + name + "..")
                .toArray(String[]::new);
        classes()
                .should()
                .onlyDependOnClassesThat(
                        resideOutsideOfPackage("org.beacon112..").or(resideInAnyPackage(packages)))
                .check(compiled(module));
    }

    @ParameterizedTest
    @CsvSource({"web-app", "sip-app"})
    void usesStoredValuesButNoRepository(String module) {
        noClasses()
                .should()
                .dependOnClassesThat(resideInAnyPackage("org.beacon112.persistence..")
                        .and(annotatedWith("jakarta.enterprise.context.ApplicationScoped")))
                .check(compiled(module));
    }

    @ParameterizedTest
    @CsvSource({
        "protocol, jakarta.ejb.. jakarta.enterprise.. jakarta.inject.. jakarta.persistence.. jakarta.servlet.. jakarta.ws.. javax.servlet.. javax.sip..",
        "gis, jakarta.. javax.servlet.. javax.sip..",
        "media, jakarta.. javax.servlet.. javax.sip..",
        "persistence, org.hibernate..",
        "ejb, javax.servlet.. javax.sip.. jakarta.ws..",
        "sip-app, gov.nist.. org.mobicents.. javax.sip.."
    })
    void keepsClearOf(String module, String packages) {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(packages.split(" "))
                .check(compiled(module));
    }
}
