namespace HeartSynth.Device.Virtual;

/// <summary>The host's end of a virtual vest's cable, in the same process.</summary>
internal sealed class VirtualLine(VirtualVest vest) : IVestLine
{
    public string Name => VestInfo.VirtualBoard;

    public long NowMs => vest.NowMs;

    public void Write(byte[] bytes) => vest.Send(bytes);

    public int Read(byte[] buffer, int timeoutMs)
    {
        byte[] bytes = vest.Receive(timeoutMs);
        bytes.CopyTo(buffer, 0);
        return bytes.Length;
    }

    public void Dispose()
    {
        // The vest is its owner's to switch off.
    }
}
