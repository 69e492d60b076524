// Prints "ok", or why not, for each PATH.chain against PATH.root.
package main

import (
	"crypto/x509"
	"encoding/pem"
	"fmt"
	"os"
)

func verify(path string) error {
	chain, _ := os.ReadFile(path + ".chain")
	root, _ := os.ReadFile(path + ".root")
	first, rest := pem.Decode(chain)
	leaf, err := x509.ParseCertificate(first.Bytes)
	if err != nil {
		return err
	}
	roots, intermediates := x509.NewCertPool(), x509.NewCertPool()
	roots.AppendCertsFromPEM(root)
	intermediates.AppendCertsFromPEM(rest)
	usages := []x509.ExtKeyUsage{x509.ExtKeyUsageAny}
	_, err = leaf.Verify(x509.VerifyOptions{Roots: roots, Intermediates: intermediates, KeyUsages: usages})
	return err
}

func main() {
	for _, path := range os.Args[1:] {
		if err := verify(path); err != nil {
			fmt.Println(err)
		} else {
			fmt.Println("ok")
		}
	}
}
