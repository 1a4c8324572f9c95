//! The trait implementations that all the streams share: `forward_reading!` and `opaque_debug!`.

/// Implements `Read`, `BufRead` and `Debug` for a tuple struct around a [`Pull`] or a [`Seeker`].
#[doc(hidden)]
#[macro_export]
macro_rules! forward_reading {
    ($name:ident, $($bound:tt)+) => {
        impl<R: $($bound)+> ::std::io::BufRead for $name<R> {
            fn fill_buf(&mut self) -> ::std::io::Result<&[u8]> {
                self.0.fill_buf()
            }

            fn consume(&mut self, count: usize) {
                self.0.consume(count);
            }
        }

        impl<R: $($bound)+> ::std::io::Read for $name<R> {
            fn read(&mut self, buffer: &mut [u8]) -> ::std::io::Result<usize> {
                if buffer.is_empty() {
                    return Ok(0);
                }
                let count = ::std::io::Read::read(&mut self.0.fill_buf()?, buffer)?;
                self.0.consume(count);
                Ok(count)
            }
        }

        $crate::opaque_debug!($name<R>);
    };
}

/// Implements `Debug` with the type's name alone. Its tables would fill pages, and its source or sink
/// need not have `Debug`.
#[doc(hidden)]
#[macro_export]
macro_rules! opaque_debug {
    ($name:ident $(<$($parameter:ident),+>)?) => {
        impl $(<$($parameter),+>)? ::std::fmt::Debug for $name $(<$($parameter),+>)? {
            fn fmt(&self, f: &mut ::std::fmt::Formatter<'_>) -> ::std::fmt::Result {
                f.debug_struct(stringify!($name)).finish_non_exhaustive()
            }
        }
    };
}
