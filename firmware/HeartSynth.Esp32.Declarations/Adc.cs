namespace System.Device.Adc
{
    public class AdcController
    {
        public extern AdcController();

        public extern AdcChannel OpenChannel(int channelNumber);
    }

    public class AdcChannel
    {
        private extern AdcChannel();

        public extern int ReadValue();
    }
}
