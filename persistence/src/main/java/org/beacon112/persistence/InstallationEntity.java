package org.beacon112.persistence;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

@Entity
@Table(name = "installation")
class InstallationEntity {
    @Id
    private String name;

    private String content;

    protected InstallationEntity() {}

    InstallationEntity(String name, String content) {
        this.name = name;
        this.content = content;
    }

    String name() {
        return name;
    }

    String content() {
        return content;
    }
}
