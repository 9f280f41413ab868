using HeartSynth.Core.Link;
using HeartSynth.Firmware.Boards;

namespace HeartSynth.Device.Virtual;

/// <summary>
/// The serial link. Bytes carry the simulated time at which they arrive, so the firmware can run ahead of its host and the host
/// still meets every delay. The vest's receive buffer overflows while the firmware is not listening.
/// </summary>
internal sealed class VirtualCable(VirtualClock clock, VestFaults faults, Func<bool> hasPower, int seed) : ISerialLine
{
    private const int ReceiveBufferBytes = 1024;
    private const long ByteNanoseconds = 10 * 1_000_000_000L / Protocol.BaudRate;

    private readonly Random _random = new(seed);
    private readonly Queue<(long At, byte[] Bytes)> _toVest = [];
    private readonly Queue<(long At, byte[] Bytes)> _toHost = [];
    private readonly Queue<byte> _received = [];

    /// <summary>If set, gets the vest's bytes as it writes them, and none is queued.</summary>
    public Action<byte[]>? Listener { get; set; }

    /// <summary>When the vest's next bytes reach the host; null if none is on its way.</summary>
    public long? NextArrival => _toHost.TryPeek(out var next) ? next.At : null;

    public bool VestHasUnreadBytes => _toVest.Count + _received.Count > 0;

    public int Read(byte[] buffer, int offset, int count)
    {
        while (_toVest.TryPeek(out var next) && next.At <= clock.Nanoseconds)
        {
            foreach (byte value in _toVest.Dequeue().Bytes.Take(ReceiveBufferBytes - _received.Count))
            {
                _received.Enqueue(value);
            }
        }

        count = Math.Min(count, _received.Count);
        for (int i = 0; i < count; i++)
        {
            buffer[offset + i] = _received.Dequeue();
        }

        return count;
    }

    public void Write(byte[] bytes)
    {
        if (!hasPower())
        {
            return;
        }

        clock.Advance(bytes.Length * ByteNanoseconds);
        if (Listener is { } listener)
        {
            listener(Carry(bytes));
            return;
        }

        foreach (byte[] chunk in bytes.Chunk(FrameDecoder.AppendBytes))
        {
            _toHost.Enqueue((clock.Nanoseconds, chunk));
        }
    }

    public void SendToVest(byte[] bytes, long nowNanoseconds) =>
        _toVest.Enqueue((nowNanoseconds + (bytes.Length * ByteNanoseconds), Carry(bytes)));

    /// <summary>At most <see cref="FrameDecoder.AppendBytes"/> of what has reached the host by now.</summary>
    public byte[] TakeFromVest(long nowNanoseconds) => NextArrival <= nowNanoseconds ? Carry(_toHost.Dequeue().Bytes) : [];

    /// <summary>A port that has just been opened holds nothing from before.</summary>
    public void DropArrived(long nowNanoseconds)
    {
        while (NextArrival <= nowNanoseconds)
        {
            _toHost.Dequeue();
        }
    }

    /// <summary>The vest's receive buffer does not outlive its power.</summary>
    public void ClearVestBuffer() => _received.Clear();

    private byte[] Carry(byte[] sent)
    {
        byte[] bytes = faults.CablePulled ? [] : [.. sent];
        if (faults.PullCableAfterBytes is { } left)
        {
            bool pulled = left < bytes.Length;
            bytes = pulled ? bytes[..(int)Math.Max(0, left)] : bytes;
            faults.CablePulled |= pulled;
            faults.PullCableAfterBytes = pulled ? null : left - bytes.Length;
        }

        for (int i = 0; faults.LinkByteErrorRate > 0 && i < bytes.Length; i++)
        {
            bytes[i] ^= (byte)(_random.NextDouble() < faults.LinkByteErrorRate ? _random.Next(1, 256) : 0);
        }

        return bytes;
    }
}
