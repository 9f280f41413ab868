using HeartSynth.Core.Link;

namespace HeartSynth.Device;

/// <summary>Puts the vest's refusals into words.</summary>
internal static class Refusals
{
    public static VestException Explain(Refusal refusal, string detail)
    {
        detail = detail.ReplaceLineEndings(" ").Trim();
        detail = detail.Length == 0 ? "" : $" {detail.TrimEnd('.')}.";
        return refusal switch
        {
            Refusal.Restarted => new(VestFault.Restarted,
                "The vest restarted in the middle of the request. "
                + "Check its battery, see with `device info` what it holds now, and try again."),
            Refusal.LowBattery =>
                new(VestFault.LowBattery, "The vest's battery is too low to screen. Take the vest off the patient and charge it."),
            Refusal.AdcFailed => new(VestFault.AdcFailed,
                $"The vest's ADC failed.{detail} Switch the vest off and on; "
                + "if it happens again, check the ADC's wiring and run `device selftest`."),
            Refusal.FlashFailed => new(VestFault.FlashFailed,
                "The vest's flash is full or worn out, and nothing in it was changed. Once its results are saved, run `device selftest`."),
            Refusal.BadSettings => new(VestFault.BadSettings, $"The settings were not changed.{detail}"),
            Refusal.BadTable => new(VestFault.BadTable,
                $"The vest refused the table, and keeps its own.{detail} Check the file with `table show`."),
            Refusal.NoPreviousTable =>
                new(VestFault.NoPreviousTable, "The vest has no previous table to go back to. Push the one you want."),
            Refusal.NoCapture => new(VestFault.NoCapture, $"The vest does not hold that capture.{detail} Record again."),
            Refusal.NoSites =>
                new(VestFault.NoSites, "None of the sites in use has a microphone. Choose others with `device config --sites`."),
            _ => new(VestFault.Other, $"The vest could not do that.{detail} Try again, and if it fails, switch the vest off and on."),
        };
    }
}
