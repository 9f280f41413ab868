using HeartSynth.Core.Link;

namespace HeartSynth.Device;

/// <summary>What a vest says of itself, and what follows from it.</summary>
public sealed class VestInfo(VestStatus status)
{
    /// <summary>The virtual vest's board name, and the name of its port in this process.</summary>
    public const string VirtualBoard = "virtual";

    // A lithium-ion cell's resting voltage at each tenth of the charge that the vest can use. Typical values, not measured on a vest.
    private static readonly int[] MillivoltsByTenth =
        [VestStatus.LowBatteryMillivolts, 3680, 3740, 3770, 3790, 3820, 3870, 3920, 3980, 4060, 4200];

    public VestStatus Status { get; } = status;

    /// <summary>Eight hex digits, kept until the vest's flash is erased.</summary>
    public string Id => $"{Status.VestId:x8}";

    /// <summary>True for the virtual vest, behind a serial port too. Its results are no patient's.</summary>
    public bool IsVirtual => Status.Board == VirtualBoard;

    public bool CanRollBack => Status.PreviousTableId.Length > 0;

    public bool BatteryIsLow => Status.BatteryMillivolts < VestStatus.LowBatteryMillivolts;

    /// <summary>A rough figure in steps of ten, where 0 is about to refuse.</summary>
    public int BatteryPercent => 10 * MillivoltsByTenth.Skip(1).Count(step => Status.BatteryMillivolts >= step - 20);

    /// <summary>What needs attention, a sentence each.</summary>
    public IEnumerable<string> Warnings()
    {
        if (BatteryIsLow)
        {
            yield return "The battery is too low to screen. Charge it.";
        }

        if (Status.DroppedResults > 0)
        {
            yield return $"{Status.DroppedResults} of the vest's results were lost before anyone collected them. "
                + $"Its log keeps {VestStatus.LogCapacity}: collect them more often.";
        }

        if (Status.Damage.HasFlag(FlashDamage.Log))
        {
            yield return "Part of the log is unreadable, so results may be missing.";
        }

        if (Status.Damage.HasFlag(FlashDamage.Table))
        {
            yield return $"The chosen table is unreadable, and the vest has fallen back on {Status.TableId}. Push the table again.";
        }

        if (Status.Damage.HasFlag(FlashDamage.Settings))
        {
            yield return "The stored settings are unreadable, and the defaults are in use. Set them again.";
        }
    }
}
