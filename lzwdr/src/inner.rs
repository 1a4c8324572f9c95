//! The methods with which every stream gives access to what it wraps: `inner_methods!`.

/// Defines `get_ref`, `get_mut` and `into_inner` for the source or sink `$inner`, which is in the field
/// at `$path`. After `buffered`, that field is a `BufReader` around it.
macro_rules! inner_methods {
    ($inner:ident at $($path:tt).+) => {
        inner_methods!($inner, self, &self.$($path).+, &mut self.$($path).+, self.$($path).+);
    };
    ($inner:ident buffered at $($path:tt).+) => {
        inner_methods!(
            $inner, self, self.$($path).+.get_ref(), self.$($path).+.get_mut(), self.$($path).+.into_inner()
        );
    };
    ($inner:ident, $this:ident, $shared:expr, $exclusive:expr, $owned:expr) => {
        /// What this stream wraps.
        pub fn get_ref(&$this) -> &$inner {
            $shared
        }

        /// What this stream wraps. Reading or writing there directly can leave a gap in the data.
        pub fn get_mut(&mut $this) -> &mut $inner {
            $exclusive
        }

        /// Gives back what this stream wraps. Nothing is finished, and whatever the stream holds is lost.
        pub fn into_inner($this) -> $inner {
            $owned
        }
    };
}
pub(crate) use inner_methods;
