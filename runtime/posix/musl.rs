//! musl's arithmetic, which `build/runtime.rs` gives to both engines so that they round alike.
//! Unlike glibc's, it leaves `errno` alone.

unsafe extern "C" {
    #[link_name = "aula_pow"]
    pub safe fn pow(base: f64, exponent: f64) -> f64;
    #[link_name = "aula_sqrt"]
    pub safe fn sqrt(square: f64) -> f64;
    #[link_name = "aula_fmod"]
    pub safe fn fmod(dividend: f64, divisor: f64) -> f64;
}
