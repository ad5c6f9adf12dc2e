package dev.switchback.agent.profile;

/** One row of a profile. */
public record Finding(MonitorUse monitor, Verdict verdict) {}
