using HeartSynth.Firmware.Boards;

namespace HeartSynth.Device.Virtual;

/// <summary>What the person holding the vest sees and hears.</summary>
/// <param name="Lights">Those that are lit, but for Busy.</param>
/// <param name="Beeps">Since the vest was last set going.</param>
public readonly record struct PanelAnswer(Lights Lights, int Beeps);
