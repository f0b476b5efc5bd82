//! The loops that send a command.

use crate::Lcd;
use crate::driver::{AsyncLink, Commands, Encoded, Link, Source, Transfer};

/// The transfers that bring a module in step, unless it is, for a command to follow.
struct Preamble(Option<u8>);

impl Preamble {
    fn new(in_step: bool) -> Preamble {
        Preamble((!in_step).then_some(0))
    }

    /// The next transfer, and whether it is the command's.
    fn next<M: Commands>(&mut self, module: &mut M, command: M::Command) -> (Transfer, bool) {
        let mut transfer = Transfer::new();
        let Some(step) = self.0 else {
            module.encode_command(command, &mut transfer);
            return (transfer, true);
        };
        self.0 = match module.get_in_step(step, &mut transfer) {
            Encoded::Done => None,
            Encoded::More => Some(step.wrapping_add(1)),
            Encoded::Retry => Some(step),
        };
        (transfer, false)
    }
}

impl<Module: Commands, Delay, S: Source> Lcd<Module, Delay, S> {
    /// Sends `command` now: a [`Raw`](crate::Raw) to an HD44780 or a relative, and a
    /// [`Command402`](crate::newhaven::Command402) to a DM-LCD1602-402. What it does lasts until the
    /// next update, which resets the module and puts the panel back.
    ///
    /// A controller learns its number of rows from the first update, so make one before.
    pub fn command(&mut self, command: Module::Command) -> Result<(), <Module as Link>::Error>
    where
        Module: Link,
        Delay: embedded_hal::delay::DelayNs,
    {
        let (module, delay, display) = self.parts();
        let mut preamble = Preamble::new(display.lend());
        let busy_ns = loop {
            let (transfer, is_command) = preamble.next(module, command);
            if !transfer.is_empty() {
                module.send(&transfer, delay)?;
            }
            if is_command {
                break transfer.wait_ns();
            }
            delay.delay_ns(transfer.wait_ns());
        };
        module.follow(command);
        delay.delay_ns(busy_ns);
        display.take_back();
        Ok(())
    }

    /// [`Lcd::command`] on an async bus.
    pub async fn command_async(
        &mut self,
        command: Module::Command,
    ) -> Result<(), <Module as AsyncLink>::Error>
    where
        Module: AsyncLink,
        Delay: embedded_hal_async::delay::DelayNs,
    {
        let (module, delay, display) = self.parts();
        let mut preamble = Preamble::new(display.lend());
        let busy_ns = loop {
            let (transfer, is_command) = preamble.next(module, command);
            if !transfer.is_empty() {
                module.send(&transfer, delay).await?;
            }
            if is_command {
                break transfer.wait_ns();
            }
            delay.delay_ns(transfer.wait_ns()).await;
        };
        module.follow(command);
        delay.delay_ns(busy_ns).await;
        display.take_back();
        Ok(())
    }
}
