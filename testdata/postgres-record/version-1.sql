
CREATE TABLE public.eraf_facts (
    kind text NOT NULL COLLATE pg_catalog."C",
    key text NOT NULL COLLATE pg_catalog."C",
    id text NOT NULL COLLATE pg_catalog."C",
    body text NOT NULL
);

CREATE TABLE public.eraf_version (
    version integer NOT NULL
);

INSERT INTO public.eraf_facts (kind, key, id, body) VALUES ('authorities', 'c8e7192f9289fdee5a01f742', 'c245bde612197c0d910d16a1.json', '{"authority":"c8e7192f9289fdee5a01f742","data":{"certificate":"-----BEGIN CERTIFICATE-----\nMIIBjzCCATWgAwIBAgIQWO2TbZpo6+YecTuwlZc/VDAKBggqhkjOPQQDAjAWMRQw\nEgYDVQQDDAtGcm96ZW4gUm9vdDAgFw0yNjEyMzEwNjA0MTZaGA8yMTI2MTIwNzA2\nMDkxNlowFjEUMBIGA1UEAwwLRnJvemVuIFJvb3QwWTATBgcqhkjOPQIBBggqhkjO\nPQMBBwNCAARh2UO2tTtqlWgVggTMphdDkgAQdp7Jso0qB3t4QCM9vEqySguxma70\nMZspHyjfmHVfaUT+BRjr2QZ+12DGEAw2o2MwYTAPBgNVHRMBAf8EBTADAQH/MA4G\nA1UdDwEB/wQEAwIBhjAdBgNVHQ4EFgQUKXm86PoCblPWnid0T5DwmF+CNS0wHwYD\nVR0jBBgwFoAUKXm86PoCblPWnid0T5DwmF+CNS0wCgYIKoZIzj0EAwIDSAAwRQIh\nAIM4x8ti7wPMtWjVFOSt8XKlKCuCwVUjyq3i2jitR2cLAiAOs/XPCFbEXsXPyFdX\n/J7mDtpdV7GsNvF8Cr5pm+PCbg==\n-----END CERTIFICATE-----\n","file":"ca.eraf"},"signature":"AVQzJRvqh91CyVoDQLxcSewaoqO9N35VOzKvqKbSbrRL4qMLvTTC8Z20ielLaXgFxU4NGO792XAWxuwhnMRA3Q=="}
');
INSERT INTO public.eraf_facts (kind, key, id, body) VALUES ('days', '000', '2026-12-31', '');
INSERT INTO public.eraf_facts (kind, key, id, body) VALUES ('certificates', '28985eba20857ca9952a77f3', 'cd566801c5bc585f0893d0ce.pem', 'id: abe15d7967ca8deb03133dfc
serial: 4dca46199202d4149ee22d9715cdf133
device: 9d50beb43fde62339978c9a8
line: abe15d7967ca8deb03133dfc
key: 4c14689f525f34e5736f4e0dd959c882
notBefore: 1798697058000
notAfter: 4390697358000
issuer: c8e7192f9289fdee5a01f742
issuedAt: 1798697358843
-----BEGIN CERTIFICATE-----
MIIBuDCCAV2gAwIBAgIQTcpGGZIC1BSe4i2XFc3xMzAKBggqhkjOPQQDAjAWMRQw
EgYDVQQDDAtGcm96ZW4gUm9vdDAgFw0yNjEyMzEwNjA0MThaGA8yMTA5MDIxOTA2
MDkxOFowDzENMAsGA1UEAwwEbG9zdDBZMBMGByqGSM49AgEGCCqGSM49AwEHA0IA
BAQrJyNaGzg+Zs9NNKL6HoTqX3mEhFHEnzqXWu6rg4D2mClu6g1SU5VaS7qv56W4
j+2ckHQBkjEGZ99wXv1VeRKjgZEwgY4wDAYDVR0TAQH/BAIwADAOBgNVHQ8BAf8E
BAMCB4AwHQYDVR0lBBYwFAYIKwYBBQUHAwEGCCsGAQUFBwMCMA8GA1UdEQQIMAaC
BGxvc3QwHQYDVR0OBBYEFFqI1adO1hC1JM5ysnbrsVeyvD/4MB8GA1UdIwQYMBaA
FCl5vOj6Am5T1p4ndE+Q8JhfgjUtMAoGCCqGSM49BAMCA0kAMEYCIQDQooWCE5x1
xmBLUWtmfrqEoSuIPstvgrm9rIk/1A5s1gIhAJtDtEmcx7ZLmb+yiN6VCFuGCBGu
0J+5Vzpyp/3y1ke0
-----END CERTIFICATE-----
');
INSERT INTO public.eraf_facts (kind, key, id, body) VALUES ('keys', '4c14689f525f34e5', '736f4e0dd959c882.9d50beb43fde62339978c9a8.abe15d7967ca8deb03133dfc', '');
INSERT INTO public.eraf_facts (kind, key, id, body) VALUES ('names', '9d50beb43fde62339978c9a8', 'abe15d7967ca8deb03133dfc.28985eba20857ca9952a77f3', '');
INSERT INTO public.eraf_facts (kind, key, id, body) VALUES ('certificates', 'fb165ea16a0ad4cb3618d368', '00e660d9a8dfd6a05bbb1753.pem', 'id: 3b0c73af271a82bd1b16579b
serial: 52df0382ecdaf35d089ee98ed70db14f
device: 950e7908e16be6f6e6748cf0
line: 3b0c73af271a82bd1b16579b
key: 09704a9767fc2480015ec2a59b0e3690
notBefore: 1798697060000
notAfter: 4390697360000
issuer: c8e7192f9289fdee5a01f742
issuedAt: 1798697360890
-----BEGIN CERTIFICATE-----
MIIBtzCCAV2gAwIBAgIQUt8Dguza810InumO1w2xTzAKBggqhkjOPQQDAjAWMRQw
EgYDVQQDDAtGcm96ZW4gUm9vdDAgFw0yNjEyMzEwNjA0MjBaGA8yMTA5MDIxOTA2
MDkyMFowDzENMAsGA1UEAwwEa2VwdDBZMBMGByqGSM49AgEGCCqGSM49AwEHA0IA
BE3/dtY2DWGZr02f/jVxtw0uamphqVCplmapaAZACv9sMmmgXkssVJ5YpqxDWcuQ
wH5fHuIWgiGMHUkGL9JATKyjgZEwgY4wDAYDVR0TAQH/BAIwADAOBgNVHQ8BAf8E
BAMCB4AwHQYDVR0lBBYwFAYIKwYBBQUHAwEGCCsGAQUFBwMCMA8GA1UdEQQIMAaC
BGtlcHQwHQYDVR0OBBYEFO3JzV73QdXbdIqHF6PpP7SIYLvsMB8GA1UdIwQYMBaA
FCl5vOj6Am5T1p4ndE+Q8JhfgjUtMAoGCCqGSM49BAMCA0gAMEUCICgLpTsaFzO5
tYpGPQTCRqrlhcVLqLLBP/JnQwFcgTRtAiEA0ViswkQThhgy10w/yjHBbD5O6dau
8UOWq3wxS3RQJ7c=
-----END CERTIFICATE-----
');
INSERT INTO public.eraf_facts (kind, key, id, body) VALUES ('keys', '09704a9767fc2480', '015ec2a59b0e3690.950e7908e16be6f6e6748cf0.3b0c73af271a82bd1b16579b', '');
INSERT INTO public.eraf_facts (kind, key, id, body) VALUES ('names', '950e7908e16be6f6e6748cf0', '3b0c73af271a82bd1b16579b.fb165ea16a0ad4cb3618d368', '');
INSERT INTO public.eraf_facts (kind, key, id, body) VALUES ('revocations', '9d50beb43fde62339978c9a8', '570e734c9f7486ec8769a05a.json', '{"at":1798697362597,"reason":"unspecified","lines":["abe15d7967ca8deb03133dfc"],"certificates":[],"wholeName":true}
');
INSERT INTO public.eraf_facts (kind, key, id, body) VALUES ('lists', 'c8e7192f9289fdee5a01f742', '4d28bf432930746aa3ca5f11.json', '{"authority":"c8e7192f9289fdee5a01f742","data":{"number":"1798697362710","digest":"6d63699ae5410a7f043d631b46e78e0f11f6e39a7c4638786afdbbd4d144c9cc","thisUpdate":1798697062000,"nextUpdate":1801289362000,"madeAt":1798697362663},"signature":"JkoS+3HHCjC27iVCR0ZY8/7WxfBChhnalh7V7yfBwMJb7o2uPAnugxzLjsP0S9xk/Nv23XOwpJOlsKAkdDprSA=="}
');
INSERT INTO public.eraf_facts (kind, key, id, body) VALUES ('settings', 'c8e7192f9289fdee5a01f742', 'b2ac1afca92196ea19a3783d.json', '{"authority":"c8e7192f9289fdee5a01f742","data":{"at":1798697362794,"file":"ca.crl"},"signature":"cml/+5/GPa2nRvufiRH6CsTyaHXXyKx1fmY6JmP62wotPkSUaosYKEgIEJC2bF/kT8LYAGCIk7Gzja7C9dvwsQ=="}
');

INSERT INTO public.eraf_version (version) VALUES (1);

ALTER TABLE ONLY public.eraf_facts
    ADD CONSTRAINT eraf_facts_pkey PRIMARY KEY (kind, key, id);

