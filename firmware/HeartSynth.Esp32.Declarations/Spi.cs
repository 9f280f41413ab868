namespace System.Device.Spi
{
    public enum SpiMode
    {
        Mode1 = 1,
    }

    public sealed class SpiConnectionSettings
    {
        public extern SpiConnectionSettings(int busId, int chipSelectLine = -1);

        public extern int ClockFrequency { set; }

        public extern SpiMode Mode { set; }
    }

    public class SpiDevice
    {
        private extern SpiDevice();

        public static extern SpiDevice Create(SpiConnectionSettings settings);

        public extern void TransferFullDuplex(SpanByte writeBuffer, SpanByte readBuffer);

        public extern void Dispose();
    }
}
