using HeartSynth.Firmware.Boards;

namespace HeartSynth.Device.Virtual;

/// <summary>Flash that fills up and loses power. No write is atomic, and after a cut nothing works until <see cref="PowerUp"/>.</summary>
internal sealed class VirtualFlash(VestFaults faults, IFlash medium) : IFlash
{
    public bool HasPower { get; private set; } = true;

    public void PowerUp() => HasPower = true;

    public byte[]? Read(string name)
    {
        RequirePower();
        return medium.Read(name);
    }

    public void Write(string name, byte[] bytes)
    {
        RequirePower();
        CutPowerIfDue(name, bytes);
        medium.Write(name, faults.FlashFull ? [] : bytes);
        if (faults.FlashFull)
        {
            throw new IOException("The flash is full.");
        }
    }

    public void Delete(string name)
    {
        if (Read(name) is not null)
        {
            CutPowerIfDue(name, null);
            medium.Delete(name);
        }
    }

    private void RequirePower()
    {
        if (!HasPower)
        {
            throw new IOException("The power is off.");
        }
    }

    private void CutPowerIfDue(string name, byte[]? wanted)
    {
        if (faults.CutPowerAfterWrites-- is not 0)
        {
            return;
        }

        faults.CutPowerAfterWrites = null;
        byte[] bytes = wanted ?? medium.Read(name)!;
        byte[]? left = faults.Tear switch
        {
            TornWrite.Untouched => medium.Read(name),
            TornWrite.Missing => null,
            TornWrite.Empty => [],
            TornWrite.Half => bytes[..(bytes.Length / 2)],
            TornWrite.Flipped => [.. bytes.Select((value, at) => (byte)(at == bytes.Length / 2 ? value ^ 0x10 : value))],
            _ => wanted,
        };
        if (left is null)
        {
            medium.Delete(name);
        }
        else
        {
            medium.Write(name, left);
        }

        HasPower = false;
        RequirePower();
    }
}
