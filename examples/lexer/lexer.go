package main

import "strings"

// A Token is a piece of the input and its kind.
type Token struct {
	Kind Kind
	Text string
}

// Lex splits a query into tokens.
func Lex(query string) []Token {
	var tokens []Token
	for query = skipSpace(query); query != ""; {
		token := next(query)
		tokens = append(tokens, token)
		query = skipSpace(query[len(token.Text):])
	}
	return tokens
}

func skipSpace(s string) string { return strings.TrimLeft(s, " \t\r\n") }

func next(s string) Token {
	switch c := s[0]; {
	case isLetter(c):
		word := take(s, func(c byte) bool { return isLetter(c) || isDigit(c) })
		return Token{lookupKeyword(word), word}
	case isDigit(c):
		return Token{Number, take(s, func(c byte) bool { return isDigit(c) || c == '.' })}
	case c == '\'':
		inside := take(s[1:], func(c byte) bool { return c != '\'' })
		return Token{Text, s[:min(len(inside)+2, len(s))]}
	case isComparison(c):
		return Token{Symbol, take(s, isComparison)}
	}
	return Token{Symbol, s[:1]}
}

// take returns the longest prefix of s whose bytes are all accepted.
func take(s string, accept func(byte) bool) string {
	end := 0
	for end < len(s) && accept(s[end]) {
		end++
	}
	return s[:end]
}

func isLetter(c byte) bool     { return 'a' <= c|0x20 && c|0x20 <= 'z' || c == '_' || c >= 0x80 }
func isDigit(c byte) bool      { return '0' <= c && c <= '9' }
func isComparison(c byte) bool { return strings.IndexByte("<>=!", c) >= 0 }
