package org.beacon112.persistence.directory;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

@Entity
@Table(name = "stored_setting")
class SettingEntity {
    @Id
    private String name;

    private String content;

    protected SettingEntity() {}

    SettingEntity(String name, String content) {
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
