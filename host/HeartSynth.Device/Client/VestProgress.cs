using HeartSynth.Core.Link;

namespace HeartSynth.Device;

/// <param name="Stage">What is going on.</param>
/// <param name="Expected">For a stage on the vest, reported once as it starts: exact for recording, a guess otherwise.</param>
/// <param name="Done">For a transfer, reported as it goes: from 0 to 1.</param>
public readonly record struct VestProgress(Stage Stage, TimeSpan? Expected, double? Done);
