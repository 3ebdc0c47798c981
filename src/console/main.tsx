import { createRoot } from 'react-dom/client';
import { adoptKeyFromLink } from './client/session.js';
import { App } from './app/App.js';
import './styles/index.css';

adoptKeyFromLink();
addEventListener('hashchange', adoptKeyFromLink);
createRoot(document.getElementById('root')!).render(<App />);
