//! The cryptography of a login.

use aes::Aes128;
use aes::cipher::{AsyncStreamCipher, KeyIvInit};
use aws_lc_rs::constant_time::verify_slices_are_equal;
use aws_lc_rs::encoding::AsDer;
use aws_lc_rs::error::Unspecified;
use aws_lc_rs::rsa::{KeySize, Pkcs1PrivateDecryptingKey, PrivateDecryptingKey};
use aws_lc_rs::signature::{RSA_PKCS1_2048_8192_SHA256, UnparsedPublicKey};
use aws_lc_rs::{digest, hmac, rand};

use crate::protocol::login::Proof;

const KEY_BYTES: usize = 256;

pub(super) type Token = [u8; 4];

/// The server's RSA key, which lives as long as the process and is written nowhere.
pub(super) struct ServerKey {
    private: Pkcs1PrivateDecryptingKey,
    /// X.509 DER.
    pub public: Vec<u8>,
    stand_ins: hmac::Key,
}

/// The AES key of one connection. It has no `Debug`, so that it reaches no log.
pub(super) struct Secret([u8; 16]);

impl ServerKey {
    pub fn generate() -> Result<Self, Unspecified> {
        let private = PrivateDecryptingKey::generate(KeySize::Rsa2048)?;
        Ok(Self {
            public: private.public_key().as_der()?.as_ref().to_vec(),
            private: Pkcs1PrivateDecryptingKey::new(private)?,
            stand_ins: hmac::Key::generate(hmac::HMAC_SHA256, &rand::SystemRandom::new())?,
        })
    }

    /// Never fails, since a client that can tell bad padding from good can decrypt anything (Bleichenbacher). Bad
    /// padding gives bytes that nobody can predict. They follow from the ciphertext, as a real plaintext does: fresh
    /// ones would give themselves away when it is sent twice.
    fn decrypt<const N: usize>(&self, ciphertext: &[u8]) -> [u8; N] {
        let (stand_in, mut buffer) = (hmac::sign(&self.stand_ins, ciphertext), [0; KEY_BYTES]);
        let plain = self.private.decrypt(ciphertext, &mut buffer).ok().filter(|plain| plain.len() == N);
        let chosen = plain.as_deref().unwrap_or(stand_in.as_ref());
        std::array::from_fn(|index| chosen[index])
    }

    pub fn secret(&self, ciphertext: &[u8]) -> Secret {
        Secret(self.decrypt(ciphertext))
    }

    /// Mojang's signature on the player's key is not checked: the session server alone says who the player is.
    pub fn accepts(&self, proof: &Proof, token: Token, player_key: Option<&[u8]>) -> bool {
        match proof {
            Proof::Token(ciphertext) => {
                let returned: Token = self.decrypt(ciphertext);
                verify_slices_are_equal(&returned, &token).is_ok()
            }
            Proof::Signature { salt, signature } => player_key.is_some_and(|key| {
                let signed = [&token[..], &salt.to_be_bytes()].concat();
                UnparsedPublicKey::new(&RSA_PKCS1_2048_8192_SHA256, key).verify(&signed, signature).is_ok()
            }),
        }
    }

    /// What client and server each tell the session server, which matches the two.
    pub fn server_hash(&self, server_id: &str, secret: &Secret) -> String {
        signed_sha1(&[server_id.as_bytes(), &secret.0, &self.public].concat())
    }
}

pub(super) fn new_token() -> Result<Token, Unspecified> {
    Ok(rand::generate(&rand::SystemRandom::new())?.expose())
}

/// The client chooses the secret, so only this keeps a recorded login from giving its hash again.
pub(super) fn new_server_id() -> Result<String, Unspecified> {
    Ok(format!("{:016x}", u64::from_be_bytes(rand::generate(&rand::SystemRandom::new())?.expose())))
}

impl Secret {
    /// Encrypts the first bytes that the server sends, and so uses the key up.
    pub fn encrypt(self, bytes: &mut [u8]) {
        cfb8::Encryptor::<Aes128>::new(&self.0.into(), &self.0.into()).encrypt(bytes);
    }
}

/// The digest as Java prints a `BigInteger`.
fn signed_sha1(bytes: &[u8]) -> String {
    let mut number = digest::digest(&digest::SHA1_FOR_LEGACY_USE_ONLY, bytes).as_ref().to_vec();
    let is_negative = number[0] >= 0x80;
    if is_negative {
        let mut carry = true;
        for byte in number.iter_mut().rev() {
            (*byte, carry) = (!*byte).overflowing_add(carry.into());
        }
    }
    let digits: String = number.iter().map(|byte| format!("{byte:02x}")).collect();
    format!("{}{}", if is_negative { "-" } else { "" }, digits.trim_start_matches('0'))
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_hash_is_a_signed_number_with_no_leading_zero() {
        assert_eq!(super::signed_sha1(b"Notch"), "4ed1f46bbe04bc756bcb17c0c7ce3e4632f06a48");
        assert_eq!(super::signed_sha1(b"jeb_"), "-7c9d5b0044c130109a5d7b5fb5c317c02b4e28c1");
        assert_eq!(super::signed_sha1(b"simon"), "88e16a1019277b15d58faf0541e11910eb756f6");
    }
}
