//! A parser of Lua that counts the operands. It gives all binary operators one precedence.

use crate::tokens::Tokens;
use lexgen_examples::lua::Kind::{self, *};

struct Parser<T> {
    tokens: T,
    operands: usize,
}

pub fn parse<T: Tokens<Kind>>(tokens: T) -> Result<usize, T::Error> {
    let mut parser = Parser { tokens, operands: 0 };
    parser.block()?;
    if parser.tokens.at_end() { Ok(parser.operands) } else { Err(parser.tokens.unexpected()) }
}

impl<T: Tokens<Kind>> Parser<T> {
    fn at_block_end(&mut self) -> bool {
        matches!(self.tokens.kind(), None | Some(End | Else | Elseif | Until))
    }

    fn block(&mut self) -> Result<(), T::Error> {
        while !self.at_block_end() {
            self.statement()?;
        }
        Ok(())
    }

    fn block_to_end(&mut self) -> Result<(), T::Error> {
        self.block()?;
        self.tokens.expect(End)
    }

    fn statement(&mut self) -> Result<(), T::Error> {
        if self.tokens.eat(Local)? {
            if self.tokens.eat(Function)? {
                self.tokens.expect(Name)?;
                return self.function();
            }
            self.names()?;
            if self.tokens.eat(Assign)? {
                self.expressions()?;
            }
        } else if self.tokens.eat(If)? {
            loop {
                self.expression()?;
                self.tokens.expect(Then)?;
                self.block()?;
                if !self.tokens.eat(Elseif)? {
                    break;
                }
            }
            self.tokens.eat(Else)?;
            self.block_to_end()?;
        } else if self.tokens.eat(Return)? {
            if !self.at_block_end() && !self.tokens.eat(Semicolon)? {
                self.expressions()?;
            }
        } else if self.tokens.eat(Function)? {
            self.tokens.expect(Name)?;
            while self.tokens.eat(Dot)? || self.tokens.eat(Colon)? {
                self.tokens.expect(Name)?;
            }
            self.function()?;
        } else if self.tokens.eat(For)? {
            self.names()?;
            if !self.tokens.eat(Assign)? {
                self.tokens.expect(In)?;
            }
            self.expressions()?;
        } else if self.tokens.eat(While)? {
            self.expression()?;
        } else if self.tokens.eat(Do)? {
            self.block_to_end()?;
        } else if self.tokens.eat(Repeat)? {
            self.block()?;
            self.tokens.expect(Until)?;
            self.expression()?;
        } else if self.tokens.eat(Goto)? {
            self.tokens.expect(Name)?;
        } else if self.tokens.eat(ColonColon)? {
            self.tokens.expect(Name)?;
            self.tokens.expect(ColonColon)?;
        } else if !self.tokens.eat(Semicolon)? && !self.tokens.eat(Break)? {
            self.expressions()?;
            if self.tokens.eat(Assign)? {
                self.expressions()?;
            }
        }
        Ok(())
    }

    fn names(&mut self) -> Result<(), T::Error> {
        self.tokens.expect(Name)?;
        while self.tokens.eat(Comma)? {
            self.tokens.expect(Name)?;
        }
        Ok(())
    }

    fn function(&mut self) -> Result<(), T::Error> {
        self.tokens.expect(LParen)?;
        while !self.tokens.eat(RParen)? {
            if !self.tokens.eat(Ellipsis)? {
                self.tokens.expect(Name)?;
            }
            self.tokens.eat(Comma)?;
        }
        self.block_to_end()
    }

    fn expressions(&mut self) -> Result<(), T::Error> {
        self.expression()?;
        while self.tokens.eat(Comma)? {
            self.expression()?;
        }
        Ok(())
    }

    fn expression(&mut self) -> Result<(), T::Error> {
        loop {
            self.operand()?;
            match self.tokens.kind() {
                Some(
                    Plus | Minus | Star | Slash | SlashSlash | Percent | Caret | Ampersand | Tilde
                    | Pipe | Shl | Shr | Eq | Ne | Le | Ge | Lt | Gt | Concat | And | Or,
                ) => self.tokens.bump()?,
                _ => return Ok(()),
            }
        }
    }

    fn operand(&mut self) -> Result<(), T::Error> {
        self.operands += 1;
        match self.tokens.kind() {
            Some(Number | String | LongString | Nil | True | False | Ellipsis) => {
                self.tokens.bump()
            }
            Some(Not | Minus | Hash | Tilde) => self.tokens.bump().and_then(|()| self.operand()),
            Some(Function) => self.tokens.bump().and_then(|()| self.function()),
            Some(LBrace) => self.table(),
            Some(LParen) => {
                self.tokens.bump()?;
                self.expression()?;
                self.tokens.expect(RParen)?;
                self.suffixes()
            }
            _ => self.tokens.expect(Name).and_then(|()| self.suffixes()),
        }
    }

    fn suffixes(&mut self) -> Result<(), T::Error> {
        loop {
            if self.tokens.eat(Dot)? || self.tokens.eat(Colon)? {
                self.tokens.expect(Name)?;
            } else if self.tokens.eat(LParen)? {
                if !self.tokens.eat(RParen)? {
                    self.expressions()?;
                    self.tokens.expect(RParen)?;
                }
            } else if self.tokens.eat(LBracket)? {
                self.expression()?;
                self.tokens.expect(RBracket)?;
            } else if matches!(self.tokens.kind(), Some(String | LongString | LBrace)) {
                self.operand()?;
            } else {
                return Ok(());
            }
        }
    }

    fn table(&mut self) -> Result<(), T::Error> {
        self.tokens.expect(LBrace)?;
        while !self.tokens.eat(RBrace)? {
            let has_key = self.tokens.eat(LBracket)?;
            self.expression()?;
            if has_key {
                self.tokens.expect(RBracket)?;
            }
            if self.tokens.eat(Assign)? {
                self.expression()?;
            }
            if !self.tokens.eat(Comma)? {
                self.tokens.eat(Semicolon)?;
            }
        }
        Ok(())
    }
}
