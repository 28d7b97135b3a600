// Prints what go/scanner makes of each file that standard input names, for go.rs to compare.
//
// A token is a letter for its class, and then its offset as four bytes, lowest first. Each file ends with a record of
// the class '.', which has the number of errors in place of an offset.
package main

import (
	"bufio"
	"go/scanner"
	"go/token"
	"log"
	"os"
)

var letters = map[token.Token]byte{
	token.IDENT: 'n', token.INT: 'i', token.FLOAT: 'f', token.IMAG: 'j', token.CHAR: 'c', token.STRING: 's',
}

func class(kind token.Token, literal string) byte {
	switch {
	case kind == token.SEMICOLON && literal == "\n":
		return 'a'
	case kind.IsKeyword():
		return 'k'
	case kind.IsLiteral():
		return letters[kind]
	default:
		return 'o'
	}
}

func main() {
	paths, out := bufio.NewScanner(os.Stdin), bufio.NewWriter(os.Stdout)
	defer out.Flush()
	record := func(class byte, number int) {
		out.Write([]byte{class, byte(number), byte(number >> 8), byte(number >> 16), byte(number >> 24)})
	}
	for paths.Scan() {
		text, err := os.ReadFile(paths.Text())
		if err != nil {
			log.Fatal(err)
		}
		var lexer scanner.Scanner
		file := token.NewFileSet().AddFile("", -1, len(text))
		lexer.Init(file, text, nil, 0)
		for pos, kind, literal := lexer.Scan(); kind != token.EOF; pos, kind, literal = lexer.Scan() {
			record(class(kind, literal), file.Offset(pos))
		}
		record('.', lexer.ErrorCount)
	}
}
